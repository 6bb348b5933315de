import assert from "node:assert/strict";
import { measurePart } from "nestwright/view";
import { pageTests } from "./harness.mjs";
import { near, rectangle, tiles } from "./projects.mjs";
import { button, drop, field, finished, saved, type } from "./support.mjs";

const test = await pageTests();

test("number fields read the ways that people write numbers", async (page) => {
  await drop(page, { "tiles.json": tiles() });
  const read = {
    "1,5": "1.5",
    "3/16": "0.1875",
    "1 3/16": "1.1875",
    "2-1/2": "2.5",
    "1½": "1.5",
    ",25": "0.25",
    "0,125": "0.125",
    " 2 500 ": "2500",
    "1.250,5": "1250.5",
    "1,250.75": "1250.75",
    '1/4"': "6.35",
    "4 ft": "1219.2",
    "1,2m": "1200",
  };
  for (const [text, value] of Object.entries(read)) {
    await type(page, "Spacing", text);
    assert.equal(await field(page, "Spacing").inputValue(), value, text);
  }
  const refused = {
    "1,250": /1250 or 1\.250/,
    "-2": /negative/,
    "1/0": /a number/,
    "5 kg": /a number/,
    "1.2.3": /a number/,
    "": /a number/,
  };
  for (const [text, message] of Object.entries(refused)) {
    await type(page, "Spacing", text);
    assert.match(await page.getByRole("alert").textContent(), message, text);
  }
  await type(page, "Quantity of tile", "2,5");
  await page.getByText("Type a whole number").waitFor();
  const { job } = await saved(page);
  assert.deepEqual([job.spacing, job.parts[0].quantity], [1200, 3]);
});

test("a change of units changes no size, and comes back exactly", async (page) => {
  const project = tiles({ margin: { top: 12.7 } });
  project.job.units = "mm";
  await drop(page, { "tiles.json": project });
  await page.getByRole("radio", { name: "inch" }).check();
  assert.equal(await field(page, "Top margin of sheet").inputValue(), "1/2");
  const { job, layout } = await saved(page);
  near(job.plates[0].width, 600 / 25.4);
  near(layout.result.plates[0].placements[1].x, 110 / 25.4);
  assert.equal(layout.job, undefined, "the layout is still up to date");
  await page.getByRole("radio", { name: "mm" }).check();
  assert.deepEqual(await saved(page), project);
});

test("typed shapes, their rules and the stock all reach the job", async (page) => {
  await button(page, "New").click();
  await button(page, "Shape").click();
  await field(page, "Length").fill("120,5");
  await type(page, "Quantity", 4);
  await button(page, "Shape").click();
  await page.getByRole("radio", { name: "Disc" }).check();
  await field(page, "Hole").fill("100");
  await button(page, "Add part").click();
  await page.getByText("must be smaller").waitFor();
  await type(page, "Hole", 40);

  await page.getByLabel("Rotations of Rectangle").selectOption("Grain");
  await button(page, "Allow mirroring of Rectangle").click();
  await type(page, "Priority of Rectangle", 2);
  await button(page, "More settings of Disc").click();
  await page.getByLabel("Filler").check();
  await type(page, "Name of part Disc", "Rectangle");
  await page.getByText("Another part has this name").waitFor();
  await type(page, "Stock of Sheet", 3);
  await type(page, "Cost of Sheet", "79,90");
  await button(page, "More settings of plate Sheet").click();
  await page.getByLabel("A margin for each side").check();
  await type(page, "Left margin of Sheet", 40);
  await button(page, "Add plate").click();
  await button(page, "1500 mm wide roll").click();

  const { parts, plates } = (await saved(page)).job;
  assert.deepEqual(parts[0], {
    id: "Rectangle",
    outline: rectangle(120.5, 100),
    quantity: 4,
    rotations: [0, 180],
    mirror: true,
    priority: 2,
  });
  assert.deepEqual([parts[1].id, parts[1].quantity], ["Disc", "unlimited"]);
  near(measurePart(parts[1]).area, Math.PI * (50 ** 2 - 20 ** 2));
  assert.deepEqual(plates, [
    {
      id: "Sheet",
      width: 2500,
      height: 1250,
      quantity: 3,
      cost: 79.9,
      margin: { left: 40, right: 10, bottom: 10, top: 10 },
    },
    { id: "Roll", height: 1500 },
  ]);

  await button(page, "All").click();
  await button(page, "No rotation for all").click();
  assert.deepEqual(
    (await saved(page)).job.parts.map(({ rotations }) => rotations),
    [[0], [0]],
  );
});

test("an empty quantity is 1, as in a list", async (page) => {
  await drop(page, { "tiles.json": tiles() });
  await type(page, "Quantity of tile", "");
  assert.equal(await field(page, "Quantity of tile").inputValue(), "1");
  assert.equal((await saved(page)).job.parts[0].quantity, 1);
});

test("nothing starts while a field is red, and its message covers no other field", async (page) => {
  await drop(page, { "tiles.json": tiles() });
  const starts = [
    () => button(page, "Start").click(),
    () => page.keyboard.press("Control+Enter"),
    () => button(page, "Keep improving").click(),
  ];
  for (const [index, name] of ["Length of sheet", "Quantity of tile", "Spacing"].entries()) {
    await field(page, name).fill("1,250");
    await starts[index]();
    await page.getByText(`Correct “${name}” first`).waitFor();
    assert.ok(await field(page, name).evaluate((input) => input === document.activeElement));
    const covered = await page.getByRole("alert").evaluate((alert) => {
      const own = alert.getBoundingClientRect();
      const overlaps = (box) =>
        box.left < own.right && own.left < box.right && box.top < own.bottom && own.top < box.bottom;
      return [...document.querySelectorAll(".field, .check")].filter((other) => overlaps(other.getBoundingClientRect()))
        .length;
    });
    assert.equal(covered, 0, name);
    await page.keyboard.press("Escape");
  }
  assert.deepEqual(await saved(page), tiles());

  await type(page, "Quantity of tile", "many");
  await field(page, "Quantity of tile").fill("4");
  await page.keyboard.press("Control+Enter");
  await page.getByTestId("placed").getByText("4").waitFor();
  await finished(page);
});
