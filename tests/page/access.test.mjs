import assert from "node:assert/strict";
import axe from "axe-core";
import { dxf, pageTests, polyline, rectangle, tiles } from "./harness.mjs";
import { button, drop, nest, type } from "./support.mjs";

const test = await pageTests();

async function check(page, state) {
  const { violations } = await page.evaluate(() => globalThis.axe.run());
  assert.deepEqual(
    violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`)),
    [],
    state,
  );
  assert.ok(
    await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth),
    `${state} is wider than the window`,
  );
}

async function checkEachState(page) {
  await page.evaluate(axe.source);
  await button(page, "New").click();
  await check(page, "blank");

  await drop(page, { "tiles.json": tiles() });
  await page.getByRole("application").focus();
  for (const key of [".", "ArrowLeft", "p"]) await page.keyboard.press(key);
  await page.getByTestId("violations").waitFor();
  await drop(page, {
    "gap.dxf": dxf([
      polyline(rectangle(900, 40)),
      polyline(
        [
          [0, 60],
          [50, 60],
          [50, 90],
          [1, 61],
        ],
        { closed: false },
      ),
    ]),
    "empty.svg": "",
  });
  await type(page, "Spacing", "wide");
  await button(page, "Add plate").click();
  await check(page, "faults and a menu");
  await page.keyboard.press("Escape");

  for (const name of ["Shape", "Help", "Copy as code", /gap\.dxf/, "Download"]) {
    await button(page, name).click();
    if (name instanceof RegExp) await button(page, "Show").waitFor();
    await check(page, String(name));
    await page.keyboard.press("Escape");
    assert.ok(
      await button(page, name).evaluate((opener) => opener === document.activeElement),
      `${name} gets the focus back`,
    );
  }

  await page.keyboard.press("Control+z");
  await page.keyboard.press("Control+z");
  await page.getByRole("radio", { name: "Fill plate" }).check();
  await nest(page);
  await check(page, "a fill");
  await page.getByRole("radio", { name: "Auto nest" }).check();
  await type(page, "Quantity of tile", 80);
  await type(page, "Stock of sheet", 2);
  await nest(page);
  await check(page, "several plates and unplaced parts");
  await button(page, "Download").click();
  await button(page, "Printable report").click();
  await check(page, "the report");
}

test("axe finds nothing on a desktop, light", checkEachState, { colorScheme: "light" });
test("axe finds nothing on a tablet, dark", checkEachState, {
  colorScheme: "dark",
  viewport: { width: 768, height: 1024 },
  hasTouch: true,
});
