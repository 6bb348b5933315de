import assert from "node:assert/strict";
import { validate } from "nestwright";
import { pageTests, pixelOf, placed } from "./harness.mjs";
import { near, order, tiles } from "./projects.mjs";
import { button, drop, finished, nest, saved, settled, type } from "./support.mjs";

const test = await pageTests();
const SHEET = { width: 600, height: 300 };

const at = (page, point) => pixelOf(page, SHEET, point);
const plateOf = async (page) => (await saved(page)).layout.result.plates[0];

test("shows a violation during a drag, holds back the download, and undoes", async (page) => {
  await drop(page, { "tiles.json": tiles() });
  await page.mouse.move(...(await at(page, [270, 25])));
  assert.match(await page.locator(".tooltip").textContent(), /tile100 × 50 mm/);
  await page.mouse.down();
  await page.mouse.move(...(await at(page, [200, 40])), { steps: 3 });
  await page.getByTestId("violations").filter({ hasText: "Two copies of “tile” overlap." }).waitFor();
  await page.mouse.move(...(await at(page, [400, 150])), { steps: 3 });
  await page.getByTestId("violations").waitFor({ state: "detached" });
  await page.mouse.move(...(await at(page, [200, 40])), { steps: 3 });
  await page.mouse.up();

  await button(page, "Download").click();
  await page.getByText("breaks the job’s rules").waitFor();
  assert.ok(await button(page, "This layout").isDisabled());
  await page.keyboard.press("Escape");
  assert.ok(await button(page, "Keep improving").isDisabled());

  await button(page, "Undo").click();
  await page.getByTestId("violations").waitFor({ state: "detached" });
  assert.deepEqual(await plateOf(page), tiles().layout.result.plates[0]);
  await page.keyboard.press("Control+y");
  near((await plateOf(page)).placements[2].x, 150, 1);
});

test("works from the keyboard alone, and the remnant follows a moved part", async (page) => {
  await drop(page, { "tiles.json": tiles() });
  await page.getByRole("application").focus();
  for (const key of [",", "Shift+ArrowRight", "ArrowRight", "Shift+ArrowUp", "p"]) await page.keyboard.press(key);
  const { layout } = await settled(page);
  const [plate] = layout.result.plates;
  assert.deepEqual(plate.placements[2], { part: "tile", x: 231, y: 10, rotation: 0 });
  assert.deepEqual(plate.remnant, { x: 0, y: 60, width: 600, height: 240 });
  assert.deepEqual([plate.usedWidth, plate.usedHeight, layout.pins], [331, 60, [[2]]]);

  await page.keyboard.press("Control+Enter");
  await finished(page);
  assert.ok((await plateOf(page)).placements.some(({ x, y }) => x === 231 && y === 10));
});

test("turns a part about its middle, only to the rotations that it may take", async (page) => {
  const project = tiles();
  project.job.parts[0].rotations = [0, 180];
  await drop(page, { "tiles.json": project });
  await page.mouse.click(...(await at(page, [160, 25])));
  await button(page, "Turn left").click();
  const turned = (await plateOf(page)).placements[1];
  assert.equal(turned.rotation, 180);
  placed(turned, [50, 25]).forEach((value, axis) => near(value, [160, 25][axis]));
});

test("turns a part by its knob", async (page) => {
  await drop(page, { "tiles.json": tiles() });
  await page.mouse.click(...(await at(page, [160, 25])));
  const [x, top] = await at(page, [160, 50]);
  await page.mouse.move(x, top - 22);
  await page.mouse.down();
  await page.mouse.move(...(await at(page, [60, 125])), { steps: 3 });
  await page.mouse.up();
  assert.equal((await plateOf(page)).placements[1].rotation, 45);
});

test(
  "a finger drags the part that it tapped, and otherwise pans",
  async (page) => {
    await drop(page, { "tiles.json": tiles() });
    const touch = await page.context().newCDPSession(page);
    const swipe = async (from, to) => {
      for (const [type, point] of [["touchStart", from], ["touchMove", to], ["touchEnd"]]) {
        const touchPoints = point ? [await at(page, point)].map(([x, y]) => ({ x, y })) : [];
        await touch.send("Input.dispatchTouchEvent", { type, touchPoints });
      }
    };
    await swipe([270, 25], [470, 200]);
    assert.equal((await plateOf(page)).placements[2].x, 220);
    await button(page, "Fit").click();
    await page.touchscreen.tap(...(await at(page, [270, 25])));
    await swipe([270, 25], [470, 200]);
    near((await plateOf(page)).placements[2].x, 420, 2);
  },
  { viewport: { width: 820, height: 1180 }, hasTouch: true },
);

test("pins count toward the stock and the quantity", async (page) => {
  const project = tiles({ quantity: 1 });
  project.layout.pins = [[0, 1, 2]];
  await drop(page, { "tiles.json": project });
  await type(page, "Quantity of tile", 100);
  await button(page, "Nest again").click();
  await finished(page);
  const crowded = (await saved(page)).layout;
  assert.deepEqual([crowded.result.plates.length, crowded.pins[0].length], [1, 3]);

  await type(page, "Quantity of tile", 2);
  await button(page, "Nest again").click();
  await page.getByText("1 pin could not be kept").waitFor();
  await finished(page);
  assert.equal((await plateOf(page)).placements.length, 2);
});

/** For each layout: how often it is cut, and its parts. */
const runsOf = ({ layouts, plates }) =>
  layouts.map(({ plate, count }) => [count, plates[plate].placements.map(({ part }) => part).join(" ")]);

test("a move on a repeated layout is made on all its plates", async (page) => {
  await drop(page, { "order.json": order() });
  await page.getByRole("application").focus();
  for (const key of [",", "Shift+ArrowUp"]) await page.keyboard.press(key);
  const { plates, layouts } = (await settled(page)).layout.result;
  assert.deepEqual(
    plates.slice(0, 3).map(({ placements }) => placements[3].y),
    [10, 10, 10],
  );
  assert.deepEqual(layouts[0], { plate: 0, count: 3 });
});

test("a part goes to another plate by a drag or by the menu, into free room", async (page) => {
  await drop(page, { "order.json": order() });
  await page.mouse.move(...(await at(page, [50, 25])));
  await page.mouse.down();
  await page.mouse.move(...(await at(page, [50, 150])));
  await button(page, /^Layout 2/).hover({ force: true });
  await page.locator(".strip [data-marked]").waitFor();
  await page.mouse.up();
  await button(page, /^Layout 4/).waitFor();
  assert.deepEqual(runsOf((await settled(page)).layout.result), [
    [2, "tile tile tile tile"],
    [1, "tile tile tile"],
    [1, "lid tile"],
    [1, "tile lid"],
  ]);

  for (const left of [4, 3]) {
    await button(page, /^Layout 4/).click();
    await page.getByRole("application").press(".");
    await button(page, "Move to").click();
    await button(page, "Layout 3 · cut once").click();
    await page.locator(".strip [aria-current=true]", { hasText: "Layout 3" }).waitFor();
    await page.waitForFunction((count) => document.querySelectorAll(".strip button").length === count, left);
  }
  const { job, layout } = await settled(page);
  assert.deepEqual(runsOf(layout.result).at(-1), [1, "lid tile tile lid"], "the emptied plate is gone");
  near(layout.result.plates.at(-1).utilization, 30_000 / 180_000);
  assert.deepEqual((await validate(job, layout.result)).violations, []);
});

test("a part stays where it is if the other plate has no room, unless the user insists", async (page) => {
  const project = order({ width: 430, height: 100 });
  await drop(page, { "order.json": project });
  await button(page, /^Layout 2/).click();
  await page.getByRole("application").press(".");
  await button(page, "Move to").click();
  await button(page, "Layout 1 · cut 3 times").click();
  await page.getByText("Found no free room for “lid” on layout 1.").waitFor();
  assert.equal(await page.getByTestId("plates").textContent(), "5 in 3 layouts");
  await button(page, "Move anyway").click();
  await page.getByTestId("violations").waitFor();
  assert.equal(await page.getByTestId("plates").textContent(), "4 in 3 layouts");
});

test("a saw's cuts follow a moved part, and a change of units", async (page) => {
  const project = tiles();
  project.job.guillotine = true;
  project.layout.result.plates[0].cuts = [{ from: [325, 0], to: [325, 300], stage: 1 }];
  await drop(page, { "tiles.json": project });
  await page.getByRole("application").focus();
  for (const key of [",", "Shift+ArrowRight", "Shift+ArrowRight"]) await page.keyboard.press(key);
  const acrossAt = ({ layout }) =>
    layout.result.plates[0].cuts.filter(({ from, to }) => from[0] === to[0]).map(({ from }) => from[0]);
  const moved = acrossAt(await settled(page));
  assert.ok(moved.includes(345) && !moved.includes(325), String(moved));
  await page.getByRole("radio", { name: "inch" }).check();
  acrossAt(await saved(page)).forEach((x, index) => near(x * 25.4, moved[index]));
});

test("pins that meet only at a corner of a common-line grid hold a part that joins them", async (page) => {
  const project = tiles();
  const corners = [[0, 0], [100.2, 50.2], [100.2, 0], [0, 50.2]];
  const shared = (placements, from, to) => ({ placements, from, to });
  Object.assign(project.job, { commonLine: { kerf: 0.2 } }).parts[0].quantity = 4;
  Object.assign(project.layout.result.plates[0], {
    placements: corners.map(([x, y]) => ({ part: "tile", x, y, rotation: 0 })),
    commonLines: [
      shared([0, 2], [100.1, 0], [100.1, 50]),
      shared([0, 3], [0, 50.1], [100, 50.1]),
      shared([1, 2], [100.2, 50.1], [200.2, 50.1]),
      shared([1, 3], [100.1, 50.2], [100.1, 100.2]),
    ],
  });
  project.layout.pins = [[0, 1]];
  await drop(page, { "tiles.json": project });
  await nest(page);
  const { job, layout } = await saved(page);
  const pinned = layout.pins[0].map((index) => layout.result.plates[0].placements[index]);
  assert.deepEqual(pinned.map(({ x, y }) => [x, y]).sort(), corners.slice(0, 3).sort());
  assert.deepEqual((await validate(job, layout.result)).violations, []);
});
