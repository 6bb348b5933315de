import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { unzipSync } from "fflate";
import { measurePart } from "nestwright/geometry";
import { pageTests, rowsOf } from "./harness.mjs";
import { circle, dxf, near, order, tiles } from "./projects.mjs";
import { button, download, drop, field, nest, paste, pick, reload, saved, type } from "./support.mjs";

const test = await pageTests();

async function markCut(page) {
  await button(page, "This job is cut").click();
  await button(page, "Update the stock").click();
  await button(page, "Marked as cut").waitFor();
}

/** The stock, as Export writes it. */
async function exported(page) {
  await button(page, "Stock").click();
  const { bytes } = await download(page, "Export");
  await page.keyboard.press("Escape");
  return JSON.parse(bytes.toString());
}

async function quantities(page) {
  await button(page, "Stock").click();
  const entries = await page.locator(".entry").allTextContents();
  await page.keyboard.press("Escape");
  return entries.map((text) => Number(/(\d+) left/.exec(text)[1]));
}

test(
  "goes from a cut job to nesting on its offcut, after a reload and offline",
  async (page) => {
    const project = tiles({ margin: 5, quantity: 4, cost: 60 });
    for (const placement of project.layout.result.plates[0].placements)
      Object.assign(placement, { x: placement.x + 5, y: 5 });
    project.layout.result.plates[0].remnant = { x: 335, y: 0, width: 265, height: 300 };
    await drop(page, { "tiles.json": project });
    await markCut(page);
    assert.equal(await field(page, "Stock of sheet").inputValue(), "3");

    await page.waitForFunction(() => navigator.serviceWorker.controller);
    const devtools = await page.context().newCDPSession(page);
    const { errors, data } = await devtools.send("Page.getAppManifest");
    assert.deepEqual([errors, JSON.parse(data).display], [[], "standalone"]);
    await devtools.send("Network.clearBrowserCache");
    await page.context().setOffline(true);
    await reload(page);
    await button(page, "Marked as cut").waitFor();

    await button(page, "New").click();
    await drop(page, { "coin.dxf": dxf([circle(0, 0, 40)]) });
    await button(page, "Remove plate sheet").click();
    await button(page, "Add plate").click();
    await button(page, "Offcut of Tiles 265 × 300 mm").click();
    await nest(page);
    const { job, layout } = await saved(page);
    const { meta, ...offcut } = job.plates[0];
    assert.deepEqual(offcut, { id: "Offcut of Tiles", width: 265, height: 300, margin: 5, cost: 26.5, quantity: 1 });
    assert.deepEqual(
      layout.result.plates.map(({ plate }) => plate),
      [offcut.id],
    );
    await button(page, "Download").click();
    assert.ok("coin layout 1 x1.dxf" in unzipSync((await download(page, "All in a ZIP")).bytes));
    await page.keyboard.press("Escape");

    await markCut(page);
    await nest(page);
    assert.equal(await page.getByTestId("placed").textContent(), "0 of 1", "the offcut is used up");
  },
  { serviceWorkers: "allow" },
);

test("a job's leftover is no plate until the job is cut, and a job is booked once", async (page) => {
  await drop(page, { "order.json": order({ quantity: 8 }) });
  await button(page, "Add plate").click();
  assert.equal(await button(page, /left of|Offcut of/).count(), 0);
  await page.keyboard.press("Escape");

  await button(page, "This job is cut").click();
  assert.deepEqual(await rowsOf(page.getByRole("table")), [["sheet", "5", "3"]]);
  await page.getByLabel(/layout 2/).uncheck();
  await button(page, "Update the stock").click();
  await button(page, "Marked as cut").waitFor();
  assert.deepEqual(await quantities(page), [3, 3, 1]);
  await button(page, "Undo").click();
  await button(page, "Redo").click();

  await button(page, "Marked as cut").click();
  await button(page, "It was not cut").click();
  assert.deepEqual(await quantities(page), [8]);
  await button(page, "Add plate").click();
  assert.equal(await button(page, /Offcut of/).count(), 0);
});

test("a pasted list finds the stock of its materials, in whatever case it names them", async (page) => {
  const project = tiles({ material: "MDF" });
  project.job.parts[0].material = "MDF";
  await drop(page, { "tiles.json": project });
  await markCut(page);
  await button(page, "New").click();
  await button(page, "Add plate").click();
  await button(page, "Offcut of Tiles 270 × 300 mm MDF").waitFor();
  await page.keyboard.press("Escape");
  await paste(page, [
    ["Name", "Length", "Width", "Material"],
    ["Back", 200, 100, "mdf"],
    ["Door", 300, 100, "Oak"],
    ["Rail", 300, 50, "OAK"],
  ]);
  const { parts, plates } = (await saved(page)).job;
  assert.deepEqual(
    [parts.map(({ material }) => material), plates.map(({ id }) => id)],
    [
      ["MDF", "Oak", "Oak"],
      ["sheet", "Offcut of Tiles", "Oak"],
    ],
  );
});

test("an offcut can keep its true shape, and gets its share of the cost", async (page) => {
  await drop(page, { "tiles.json": tiles({ cost: 180, margin: { top: 4, right: 7 } }) });
  await button(page, "This job is cut").click();
  await page.getByLabel("Keep their true shape").check();
  await button(page, "Update the stock").click();
  await button(page, "Marked as cut").waitFor();
  const offcut = (await exported(page)).plates[1];
  const { area } = measurePart(offcut);
  assert.ok(area > 150_000 && area <= 165_000, String(area));
  near(offcut.cost, area / 1000, 0.01);
  assert.equal(offcut.margin, undefined, "its outline already keeps the margin");
  near(measurePart(offcut).width, 593, 0.01);
});

test("sheets, prices, spacing and rates last across projects, and move to another browser in a file", async (page) => {
  await drop(page, { "tiles.json": tiles() });
  await type(page, "Cost of sheet", 45);
  await type(page, "Spacing", 12.7);
  await button(page, "Keep sheet in stock").click();
  await button(page, "Prices").click();
  await type(page, "Cutting speed", 2540);
  await page.keyboard.press("Escape");
  await page.getByRole("radio", { name: "inch" }).check();
  await reload(page);
  await button(page, "New").click();
  assert.equal(await field(page, "Spacing").inputValue(), "1/2");
  await type(page, "Cost of sheet", 48);
  await type(page, "Length of sheet", 90);
  await button(page, "Keep sheet in stock").waitFor();
  const stock = await exported(page);
  assert.deepEqual([stock.plates[0].width, stock.plates[0].cost, stock.rates], [600, 48, { cutSpeed: 2540 }]);

  const elsewhere = await page.context().browser().newPage({ serviceWorkers: "block" });
  try {
    await elsewhere.goto(page.url());
    await button(elsewhere, "Stock").click();
    await pick(elsewhere, "Import", "bad.json", JSON.stringify({ ...stock, plates: [{ id: 3 }] }));
    await elsewhere.getByText("The stock is damaged at: plates no. 1, id").waitFor();
    await pick(elsewhere, "Import", "stock.json", JSON.stringify(stock));
    await button(elsewhere, "sheet 600 × 300 mm · 48.00 each").waitFor();
    await elsewhere.keyboard.press("Escape");
    await drop(elsewhere, { "stock.json": stock });
    assert.deepEqual(
      await exported(elsewhere),
      { ...stock, rates: { ...stock.rates, materials: {} } },
      "a second import adds nothing",
    );
  } finally {
    await elsewhere.context().close();
  }
});

test("New loses nothing: each project is among the recent ones, once", async (page) => {
  const recent = async () => {
    await button(page, "Recent").click();
    await page.locator(".entry").first().waitFor();
    return page.locator(".entry strong").allTextContents();
  };
  await drop(page, { "tiles.json": tiles() });
  await reload(page);
  await drop(page, { "order.json": order() });
  await button(page, "New").click();
  await reload(page);
  assert.deepEqual(await recent(), ["Order", "Tiles"]);
  await button(page, /^Tiles/).click();
  await field(page, "Quantity of tile").waitFor();
  assert.deepEqual(await saved(page), tiles());
  await button(page, "New").click();
  await reload(page);
  assert.deepEqual(await recent(), ["Tiles", "Order"]);
  await button(page, "Delete Order").click();
  await button(page, "Delete for good").click();
  await button(page, /^Order/).waitFor({ state: "detached" });
});

test("a project that the first release kept in the browser opens whole", async (page) => {
  const stored = JSON.parse(await readFile(new URL("files/version-1.nestwright.json", import.meta.url), "utf8"));
  const url = page.url();
  // Any other address of the site reaches the same storage, without the page saving over it.
  await page.goto(`${url}manifest.json`);
  await page.evaluate(async (stored) => {
    const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const projects = (await done(indexedDB.open("nestwright")))
      .transaction("projects", "readwrite")
      .objectStore("projects");
    projects.clear();
    projects.put({ ...stored, name: "Earlier" }, 1.7e12 + 0.25);
    projects.put(stored, 1.7e12 + 0.5);
    await done(projects.put(1.7e12 + 0.5, "latest"));
  }, stored);
  await page.goto(url);
  await page.getByText("1 part pinned").waitFor();
  assert.deepEqual(await saved(page), { ...stored, version: 3 });
  await button(page, "Recent").click();
  await button(page, /^Earlier/).waitFor();
});
