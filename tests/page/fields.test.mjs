import assert from "node:assert/strict";
import { measurePart } from "nestwright/view";
import { near, pageTests, rectangle, tiles } from "./harness.mjs";
import { button, drop, field, saved, type } from "./support.mjs";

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
  assert.equal(await field(page, "Top margin of sheet").inputValue(), "0.5");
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
  await type(page, "Quantity of Disc", "");
  await type(page, "Name of part Disc", "Rectangle");
  await page.getByText("Another part has this name").waitFor();
  await type(page, "Stock of Sheet", 3);
  await type(page, "Cost of Sheet", "79,90");
  await button(page, "A margin for each side of Sheet").click();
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
