import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { gzipSync } from "node:zlib";
import { validate } from "nestwright";
import { measurePart } from "nestwright/view";
import { pageTests } from "./harness.mjs";
import { circle, dxf, near, polyline, rectangle, tiles } from "./projects.mjs";
import { button, download, drop, field, finished, nest, paste, pick, saved, type } from "./support.mjs";

const test = await pageTests();

test("markup in a name shows as text everywhere", async (page) => {
  const name = "<img src=x onerror=alert(1)>";
  const parts = [{ id: name, outline: rectangle(90, 80), quantity: 2 }];
  await drop(page, { [`${name}.json`]: { parts, plates: [{ id: name, width: 100, height: 100, quantity: 1 }] } });
  await nest(page);
  assert.equal(await field(page, `Name of part ${name}`).inputValue(), name);
  await page.getByRole("group", { name: "Unplaced parts" }).getByText(`1 × ${name}`).waitFor();
  await page.getByRole("application").click();
  await page.getByRole("group", { name: "Selected part" }).getByText(name).waitFor();
  await button(page, "Download").click();
  await page.getByRole("radio", { name: "SVG" }).check();
  const file = await download(page, "This layout");
  assert.equal(file.name, "img src=x onerror=alert(1) layout 1 x1.svg");
  assert.doesNotMatch(file.bytes.toString(), /<img/);
  await button(page, "Printable report").click();
  assert.equal(await page.getByRole("cell", { name }).count(), 5);
  assert.equal(await page.locator("img[src=x]").count(), 0);
});

test("units and layer roles can be changed after import, and after a reload", async (page) => {
  await drop(page, { "lid.dxf": dxf([polyline(rectangle(8, 4)), circle(2, 2, 1, "VENTS")], 0) });
  await type(page, "Quantity of lid", 5);
  await page.locator("[data-state=saved]").waitFor();
  await page.reload();
  await button(page, /lid\.dxf/).click();
  await page.getByLabel("Role of layer VENTS").selectOption("mark");
  await page.getByLabel("Source units").selectOption("in");
  await page.getByText("203.2 × 101.6 mm").waitFor();
  await page.getByRole("dialog").getByText("1 part", { exact: true }).waitFor();
  await button(page, "Done").click();
  const [lid, ...others] = (await saved(page)).job.parts;
  assert.deepEqual([lid.quantity, lid.holes ?? [], lid.marks.length, others], [5, [], 1, []]);
  near(measurePart(lid).area, 203.2 * 101.6);
});

test("an open contour is shown where it is, and closes with a wider tolerance", async (page) => {
  const gapped = polyline(
    [
      [0, 1],
      [0, 100],
      [200, 100],
      [200, 0],
      [0, 0],
    ],
    { closed: false },
  );
  await drop(page, { "gap.dxf": dxf([gapped]) });
  await button(page, /gap\.dxf.*warning/).click();
  const canvas = page.getByRole("dialog").getByRole("application");
  const ringCentre = () =>
    canvas.evaluate(async (canvas) => {
      await new Promise((painted) => requestAnimationFrame(() => requestAnimationFrame(painted)));
      const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
      const red = data.findIndex((value, at) => at % 4 === 0 && value > 200 && data[at + 1] < 70) / 4;
      return [(red % canvas.width) / canvas.width, red / canvas.width / canvas.height];
    });
  const [x, y] = await ringCentre();
  assert.ok(x > 0 && x < 0.15 && y > 0.6, `the ring is at ${x}, ${y} and not at the lower left`);
  await button(page, "Show").first().click();
  for (const share of await ringCentre()) near(share, 0.5, 0.06);

  await type(page, "Join tolerance", "1,5");
  await page.getByRole("dialog").getByText("1 part", { exact: true }).waitFor();
  await button(page, "Done").click();
  near(measurePart((await saved(page)).job.parts[0]).area, 20_000, 101);
});

test("takes a CSV list with the drawings that it names, an SVG, and a second file of the same name", async (page) => {
  const tab = dxf([polyline(rectangle(40, 20))]);
  await drop(page, {
    "tab.dxf": tab,
    "order.csv": "name;file;width;height;quantity\ntab;tab.dxf;;;6\nshelf;;300,5;120;2\n",
    "coin.svg":
      '<svg xmlns="http://www.w3.org/2000/svg" width="30mm" height="30mm" viewBox="0 0 30 30"><circle cx="15" cy="15" r="12"/></svg>',
  });
  await pick(page, "Add files", "tab.dxf", tab);
  await field(page, "Quantity of tab 2").waitFor();
  const { job, drawings } = await saved(page);
  const rows = job.parts.map((part) => [part.id, part.quantity, Number(measurePart(part).width.toFixed(3))]);
  assert.deepEqual(rows, [
    ["tab", 6, 40],
    ["shelf", 2, 300.5],
    ["coin", 1, 24],
    ["tab 2", 1, 40],
  ]);
  assert.deepEqual(
    drawings.map(({ parts }) => parts[0].id),
    ["tab", "shelf", "coin", "tab 2"],
  );
});

test("a job file adds its parts in the project's units, and a drawing can be an offcut", async (page) => {
  await drop(page, { "tiles.json": tiles() });
  await drop(page, {
    "inches.json": { units: "in", parts: [{ id: "tile", outline: rectangle(2, 1) }], plates: [{ id: "p", height: 9 }] },
  });
  await button(page, "Add plate").click();
  await pick(page, "Offcut from a drawing…", "disc.dxf", dxf([circle(0, 0, 200), circle(0, 0, 30)]));
  await button(page, "Add offcut").click();
  await button(page, "Remove plate sheet").click();
  await nest(page);
  const { job, layout } = await saved(page);
  assert.deepEqual(job.parts[1], { id: "tile 2", outline: rectangle(50.8, 25.4) });
  assert.deepEqual(
    layout.result.plates.map(({ plate, placements }) => [plate, placements.length]),
    [["disc", 4]],
  );
});

test("each bad file is named with its cause, and the project stays as it was", async (page) => {
  await drop(page, { "tiles.json": tiles() });
  const stray = tiles();
  stray.layout.result.plates[0].placements[0].part = "ghost";
  const cases = {
    "empty.dxf": ["", /empty/i],
    "manual.pdf": ["%PDF-1.7\n", /PDF/],
    "cut.json": [JSON.stringify(tiles()).slice(0, 200), /cut off/],
    "future.json": [{ ...tiles(), version: 4 }, /version 4/],
    "broken.json": [{ ...tiles(), job: { parts: [{ id: "a", outline: 3 }], plates: [] } }, /job, parts no. 1, outline/],
    "stray.json": [stray, /ghost/],
    "misspelt.json": [{ parts: [], plates: [], spaceing: 2 }, /spaceing/],
  };
  for (const [name, [data, cause]] of Object.entries(cases)) {
    await drop(page, { [name]: data });
    assert.match(await page.getByRole("complementary").getByText(name).textContent(), cause);
  }
  assert.deepEqual(await saved(page), tiles());
});

test("a saved project keeps its parts when its drawing now reads differently", async (page) => {
  const file = '<!-- Generator: Adobe Illustrator --><svg viewBox="0 0 720 720"><rect width="96" height="96"/></svg>';
  const drawing = { name: "tile.svg", data: gzipSync(file).toString("base64"), settings: {}, warnings: 1 };
  const project = { ...tiles(), drawings: [{ ...drawing, parts: [{ id: "tile", drawn: 1 }] }] };
  delete project.layout;
  project.job.parts[0].outline = rectangle(25.4, 25.4);
  await drop(page, { "tiles.json": project });
  await button(page, /tile\.svg/).click();
  await page.getByText("Your parts stay as they were").waitFor();
  await button(page, "Done").click();
  const { id, ...kept } = await saved(page);
  assert.deepEqual(kept, project);

  await button(page, /tile\.svg/).click();
  await button(page, "Use these parts").click();
  await page.getByText("Your parts stay as they were").waitFor({ state: "hidden" });
  await button(page, "Done").click();
  const [tile] = (await saved(page)).job.parts;
  assert.equal(tile.quantity, 3);
  near(measurePart(tile).width, (96 * 25.4) / 72);
});

test("takes a workbook and pasted cells, and a role by colour", async (page) => {
  await pick(page, "Add files", "order.xlsx", await readFile(new URL("../io/samples/parts.xlsx", import.meta.url)));
  await field(page, "Quantity of 1007").waitFor();
  await paste(page, [
    ["Name", "Width", "Height", "Qty"],
    ["lid", 300, 200, 4],
  ]);
  assert.equal(await field(page, "Quantity of lid").inputValue(), "4");
  await drop(page, { "tag.dxf": dxf([polyline(rectangle(80, 40)), [...circle(20, 20, 9), 62, 5]]) });
  await button(page, /tag\.dxf/).click();
  await page.getByLabel("Role of colour #0000ff").selectOption("mark");
  await page.getByRole("heading", { name: "Warnings" }).waitFor({ state: "hidden" });
  await button(page, "Done").click();
  const tag = (await saved(page)).job.parts.at(-1);
  assert.deepEqual([tag.holes ?? [], tag.marks.length], [[], 1]);
});

test("a project that is closed can be reopened", async (page) => {
  await drop(page, { "tiles.json": tiles() });
  await button(page, "New").click();
  await page.getByText("Drop your drawings here").waitFor();
  await button(page, "Reopen").click();
  assert.deepEqual(await saved(page), tiles());
});

test("a project file of format version 1 opens whole and nests on", async (page) => {
  const text = await readFile(new URL("files/version-1.nestwright.json", import.meta.url), "utf8");
  const file = JSON.parse(text);
  await pick(page, "Open", "version-1.nestwright.json", `\uFEFF${text}`);
  await page.getByText("1 part pinned").waitFor();
  assert.equal(await field(page, "Project name").inputValue(), "Version 1");
  assert.equal(await page.getByTestId("placed").textContent(), "10 of 11");
  assert.deepEqual(await saved(page), { ...file, version: 3 });

  await button(page, /lid\.dxf/).click();
  assert.equal(await page.getByLabel("Source units").inputValue(), "in");
  assert.equal(await page.getByLabel("Role of layer VENTS").inputValue(), "mark");
  await button(page, "Done").click();
  await button(page, "Keep improving").click();
  await finished(page);
  const { job, layout } = await saved(page);
  assert.deepEqual((await validate(job, layout.result)).violations, []);
  assert.equal(layout.pins.flat().length, 1);
});

test("a layer's role changes no setting of the parts that stay, and those that go can come back", async (page) => {
  const shifted = (ring, dx) => ring.map(([x, y]) => [x + dx, y]);
  const entities = [
    polyline(rectangle(300, 200), { layer: "EXTRA" }),
    polyline(shifted(rectangle(100, 80), 400)),
    circle(450, 40, 10, "EXTRA"),
    polyline(shifted(rectangle(60, 30), 600)),
  ];
  await drop(page, { "set.dxf": dxf(entities) });
  const [large, middle, small] = (await saved(page)).job.parts.map(({ id }) => id);
  await type(page, `Quantity of ${large}`, 2);
  await type(page, `Quantity of ${middle}`, 7);
  await page.getByLabel(`Rotations of ${small}`).selectOption("Grain");
  await type(page, `Name of part ${middle}`, "Cover");
  const settings = async () =>
    (await saved(page)).job.parts.map(({ id, quantity, rotations, holes = [] }) => [
      id,
      quantity,
      rotations,
      holes.length,
    ]);
  const before = await settings();

  await button(page, /set\.dxf/).click();
  await page.getByLabel("Role of layer EXTRA").selectOption("ignore");
  await page.getByText(`no longer gives “${large}”`).waitFor();
  await page.getByLabel("Role of layer EXTRA").selectOption("cut");
  await page.getByRole("dialog").getByText("3 parts").waitFor();
  await button(page, "Done").click();
  assert.deepEqual(await settings(), before);
  await button(page, "Undo").click();
  assert.deepEqual(await settings(), [["Cover", 7, undefined, 0], before[2]]);
});

test("a list has source units, when it is pasted and afterwards", async (page) => {
  const sizes = async () =>
    (await saved(page)).job.parts.map((part) => [part.id, part.quantity, measurePart(part).width]);
  await button(page, "Paste rows").click();
  await field(page, "Rows").fill("no table here");
  await button(page, "Add parts").click();
  await page.getByRole("dialog").getByRole("alert").waitFor();
  await field(page, "Rows").fill("Name\tLength\tWidth\tQty\nshelf\t60\t30\t2\nstrip\t600\t300\t");
  await page.getByLabel("Source units").selectOption("cm");
  await button(page, "Add parts").click();
  await type(page, "Quantity of shelf", 5);
  assert.deepEqual(await sizes(), [
    ["shelf", 5, 600],
    ["strip", 1, 6000],
  ]);

  await page.getByRole("button", { name: /^Pasted cells.*1/ }).click();
  await page.getByLabel("Source units").selectOption("mm");
  await page.getByRole("cell", { name: "60 × 30 mm" }).waitFor();
  await button(page, "Done").click();
  assert.deepEqual(await sizes(), [
    ["shelf", 5, 60],
    ["strip", 1, 600],
  ]);
});

test("part names are left off engraved parts, unless they are asked for", async (page) => {
  const project = tiles();
  const names = async () => (await download(page, "This layout")).bytes.toString().match(/^tile\s*$/gm)?.length ?? 0;
  await drop(page, { "tiles.json": project });
  await button(page, "Download").click();
  assert.equal(await names(), 3);
  project.job.parts[0].marks = [{ kind: "text", text: "ROOM 12", x: 20, y: 20, height: 10 }];
  await drop(page, { "tiles.json": project });
  await button(page, "Download").click();
  assert.equal(await names(), 0);
  await page.getByLabel("Part names").check();
  assert.equal(await names(), 3);
});

test("files are read and written off the page's thread, and a reading can be cancelled", async (page) => {
  await page.evaluate(() => {
    for (const name of ["instantiate", "instantiateStreaming"])
      WebAssembly[name] = () => Promise.reject(new Error("The page's own thread started wasm."));
  });
  await drop(page, { "tiles.json": tiles() });
  // A reader that never arrives stands in for a very large file.
  const reader = /io_bg.*\.wasm/;
  await page.context().route(reader, () => undefined);
  await pick(page, "Add files", "slow.dxf", dxf([circle(0, 0, 5)]));
  await page.getByRole("progressbar", { name: "Reading slow.dxf" }).waitFor();
  await button(page, "Cancel").click();
  await page.getByText("They stay on this device").waitFor();
  assert.deepEqual(await saved(page), tiles());

  await page.context().unroute(reader);
  await drop(page, { "coin.dxf": dxf([circle(0, 0, 5)]) });
  await field(page, "Quantity of coin").waitFor();
  await button(page, "Download").click();
  assert.equal((await download(page, "All in a ZIP")).name, "Tiles.zip");
});
