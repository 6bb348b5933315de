// The stock, and the bookings that it follows from.
import assert from "node:assert/strict";
import { test } from "node:test";
import { near, order, rectangle, tiles } from "../projects.mjs";
import { openTab } from "./tab.mjs";

async function withStock(project) {
  const tab = await openTab();
  await tab.drop({ "project.json": project });
  tab.stockPlates(tab.job.value.plates);
  return tab;
}

/** Nests one small part on a plate of the stock, in a project of its own. */
async function nestOn(tab, name, plate) {
  tab.openProject({
    ...tab.blankProject(),
    name,
    job: { parts: [{ id: "tab", outline: rectangle(50, 40) }], plates: [plate] },
  });
  await tab.nest();
}

const exported = (tab) => JSON.stringify(tab.toStoredShop(tab.shop.value));

test("a booking whose offcut was cut is not taken back until that job is", async () => {
  const tab = await withStock(tiles({ quantity: 4 }));
  const first = await tab.cut();
  await nestOn(tab, "B", tab.stock.value[1]);
  const second = await tab.cut();
  assert.throws(() => tab.editShop(tab.takeBack(first.id)), /used for “B”/);
  assert.deepEqual(tab.rack(), [
    ["sheet", 3],
    ["Offcut of B", 1],
  ]);
  tab.editShop(tab.takeBack(second.id));
  assert.deepEqual(tab.rack(), [
    ["sheet", 3],
    ["Offcut of Tiles", 1],
  ]);
  tab.editShop(tab.takeBack(first.id));
  assert.deepEqual(tab.rack(), [["sheet", 4]]);
});

test("a job stays booked and current through more nesting, undo and reloads", async () => {
  const tab = await withStock(tiles({ quantity: 1 }));
  const { id } = await tab.cut();
  const steps = [() => tab.nest(tab.keepImproving), () => tab.reload(), () => tab.nest(), () => tab.undo()];
  for (const [index, step] of steps.entries()) {
    await step();
    assert.deepEqual(
      tab.ownBookings.value.map((booking) => booking.id),
      [id],
    );
    if (index < 2) assert.deepEqual([tab.outOfDate.value, tab.layout.value.result.unplaced], [undefined, []]);
  }
  tab.editShop(tab.takeBack(id));
  assert.deepEqual(tab.rack(), [["sheet", 1]]);
});

test("a job that is undone to before its first nest is still booked", async () => {
  const tab = await openTab();
  tab.takeShape({ id: "tab", outline: rectangle(50, 40) });
  await tab.nest();
  await tab.cut();
  tab.undo();
  await tab.nest();
  assert.equal(tab.ownBookings.value.length, 1);
});

test("an older stock file leaves later bookings in force, revives none, and says what it did", async () => {
  const tab = await withStock(tiles({ quantity: 5, cost: 20 }));
  const older = exported(tab);
  const { id } = await tab.cut();
  const newer = exported(tab);
  tab.keepInStock([{ ...tab.stock.value[0], cost: 25 }]);
  assert.match(tab.importStock(older), /Changed “sheet” \(20\.00 each, was 25\.00 each\).*allow for 1 cut job/);
  assert.deepEqual(tab.rack(), [
    ["sheet", 4],
    ["Offcut of Tiles", 1],
  ]);
  tab.editShop(tab.takeBack(id));
  assert.match(tab.importStock(newer), /changed no plate/);
  assert.deepEqual(tab.rack(), [["sheet", 5]]);
});

test("a roll is charged and counted down by the length that a job takes", async () => {
  const project = tiles({ width: undefined, meta: { lengthMm: 1000, costPerMm: 0.05 } });
  delete project.layout.result.plates[0].remnant;
  const tab = await withStock(project);
  tab.switchUnits("in");
  assert.equal((await tab.billFor(tab.layout.value, tab.rates.value)).total.price, 16);
  const left = () => tab.lengthLeft(tab.stock.value[0], "mm");
  const { id } = await tab.cut();
  near(left(), 680);
  tab.editShop(tab.takeBack(id));
  near(left(), 1000);
  tab.setPlate("sheet", tab.rollChange(tab.stock.value[0], { lengthMm: 300 }));
  assert.match(tab.outOfDate.value, /the roll has 1\.0 ft left/);
});

test("a sheet that was removed from the stock is left out of it, or taken from its like", async () => {
  const tab = await withStock(order({ quantity: 8 }));
  const [sheet] = tab.stock.value;
  const sheets = () => tab.rack().filter(([id]) => !id.startsWith("Offcut"));
  tab.removeFromStock(sheet);
  await tab.cut();
  assert.deepEqual(sheets(), []);
  tab.keepInStock([tab.keyed({ ...sheet, id: "again", quantity: 6 })]);
  await tab.cut();
  assert.deepEqual(sheets(), [["again", 1]]);
  await tab.cut(new Map([["sheet", "add"]]));
  assert.deepEqual(sheets(), [
    ["again", 1],
    ["sheet", 3],
  ]);
});
