// Files and storage that earlier releases wrote.
import assert from "node:assert/strict";
import { test } from "node:test";
import { sample } from "../projects.mjs";
import { openTab } from "./tab.mjs";

const asJson = (value) => JSON.parse(JSON.stringify(value));
const STORED = JSON.parse(sample("storage-2.json"));
const keptProject = (name) => STORED.flatMap(({ entries }) => entries).find(([, value]) => value.name === name);

test("a project of version 2 and its stock of version 1 open whole, and its booking can be taken back", async () => {
  const tab = await openTab();
  const [project, stock] = [sample("project-2.nestwright.json"), sample("stock-1.nestwright.json")];
  await tab.drop({ "project.json": project, "stock.json": stock });
  await tab.reload();
  await tab.settle();
  assert.deepEqual(asJson(tab.toStored(tab.project.value)), { ...JSON.parse(project), version: 3 });
  assert.deepEqual(asJson([tab.stock.value, tab.shop.value.setup]), [
    JSON.parse(stock).plates,
    JSON.parse(stock).setup,
  ]);
  assert.deepEqual([tab.outOfDate.value, tab.violations.value, tab.ownBookings.value.length], [undefined, [], 1]);
  tab.editShop(tab.takeBack(tab.ownBookings.value[0].id));
  tab.importStock(stock);
  assert.deepEqual(asJson(tab.listedStock.value), JSON.parse(stock).plates.slice(0, 3));
});

test("the browser storage of version 2 opens whole, and its drawing's parts keep their quantities", async () => {
  const tab = await openTab({ stored: STORED });
  assert.deepEqual(asJson(tab.job.value.parts), keptProject("lid-base")[1].job.parts);
  assert.deepEqual(
    [tab.rack(), tab.shop.value.rates],
    [
      [
        ["Sheet", 5],
        ["Offcut of lid-base", 1],
      ],
      { pricePerLength: 0.002 },
    ],
  );
  assert.deepEqual([tab.outOfDate.value, tab.notices.value], [undefined, []]);
  tab.editShop(tab.takeBack(tab.ownBookings.value[0].id));
  await tab.reload();
  assert.deepEqual(tab.rack(), [["Sheet", 6]]);

  const engraved = tab.job.value.parts.find(({ holes }) => holes?.length);
  await tab.set("lid-base.svg", { layers: { "#0000ff": "mark" } });
  const { id, quantity } = tab.job.value.parts.find(({ marks }) => marks?.length);
  assert.deepEqual([id, quantity], [engraved.id, engraved.quantity]);
});

test("lists of version 2 keep their parts and their units, though they may now read differently", async () => {
  const tab = await openTab({ stored: STORED });
  const [key, stored] = keptProject("Shelves");
  tab.openProject(await tab.takeStored(key));
  assert.deepEqual(asJson(tab.job.value), stored.job);
  const isAsStored = async (source) => tab.readsAsStored(source, await tab.readListSource(source), tab.job.value.parts);
  assert.deepEqual(await Promise.all(tab.project.value.drawings.map(isAsStored)), [true, false]);

  tab.setPart("Door", { quantity: 9 });
  for (const { name } of stored.drawings) await tab.set(name, {});
  assert.deepEqual(tab.parts("quantity", "width"), [
    [2, 876.3],
    [2, 762],
    [4, 254],
    [3, 600],
    [9, 300],
  ]);
});
