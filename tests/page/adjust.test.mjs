import assert from "node:assert/strict";
import { near, pageTests, pixelOf, placed, tiles } from "./harness.mjs";
import { button, drop, finished, saved, type } from "./support.mjs";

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
  await page
    .getByTestId("violations")
    .filter({ hasText: "Two copies of “tile” overlap." })
    .waitFor();
  await page.mouse.move(...(await at(page, [400, 150])), { steps: 3 });
  await page.getByTestId("violations").waitFor({ state: "detached" });
  await page.mouse.move(...(await at(page, [200, 40])), { steps: 3 });
  await page.mouse.up();

  await button(page, "Download").click();
  await page.getByText("breaks the job’s rules").waitFor();
  assert.ok(await button(page, "This plate").isDisabled());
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
  const { layout } = await saved(page);
  const [plate] = layout.result.plates;
  assert.deepEqual(plate.placements[2], { part: "tile", x: 231, y: 10, rotation: 0 });
  assert.deepEqual(plate.remnant, { x: 341, y: 0, width: 259, height: 300 });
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

test("what is left of a plate becomes stock", async (page) => {
  await drop(page, { "tiles.json": tiles() });
  await button(page, "Add plate").click();
  await button(page, "What is left of plate 1").click();
  await page.getByText("Offcut", { exact: true }).waitFor();
  const { measurePart } = await import("nestwright/view");
  const { area } = measurePart((await saved(page)).job.plates[1]);
  assert.ok(area > 150_000 && area <= 165_000, String(area));
});
