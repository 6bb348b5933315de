// What the user typed stays with the part that they typed it for.
import assert from "node:assert/strict";
import { test } from "node:test";
import { circle, dxf, polyline, rectangle, sample, tiles } from "../projects.mjs";
import { openTab } from "./tab.mjs";

const files = (...names) => Object.fromEntries(names.map((name) => [name, sample(name)]));
const plates = (tab) => tab.job.value.plates.map(({ id, material, cost }) => [id, material, cost]);

test("two parts of one outline keep their own quantities through every role of a colour", async () => {
  const tab = await openTab();
  await tab.drop(files("lid-base.svg"));
  const [lid, base] = tab.job.value.parts.toSorted((a, b) => (b.holes?.length ?? 0) - (a.holes?.length ?? 0));
  tab.setPart(lid.id, { quantity: 2 });
  tab.setPart(base.id, { quantity: 50 });
  for (const [role, circles] of [
    ["mark", [0, 1]],
    ["ignore", [0, 0]],
    ["cut", [1, 0]],
  ]) {
    await tab.set("lid-base.svg", { layers: { "#0000ff": role } });
    await tab.reload();
    const found = tab.job.value.parts.map(({ id, quantity, holes = [], marks = [] }) => [
      id,
      [quantity, holes.length, marks.length],
    ]);
    assert.deepEqual(Object.fromEntries(found), { [lid.id]: [2, ...circles], [base.id]: [50, 0, 0] }, role);
  }
});

test("parts that nobody told apart become one when they read alike", async () => {
  const tab = await openTab();
  await tab.drop(files("lid-base.svg"));
  await tab.set("lid-base.svg", { layers: { "#0000ff": "ignore" } });
  assert.deepEqual(tab.parts("quantity"), [[2]]);
  await tab.set("lid-base.svg", { layers: { "#0000ff": "mark" } });
  assert.deepEqual(tab.parts("quantity"), [[1], [1]]);
});

test("quantities stay when other units change the number of parts", async () => {
  const tab = await openTab();
  await tab.drop(files("inch-ring.dxf"));
  for (const { id } of tab.job.value.parts) tab.setPart(id, { quantity: id.endsWith("1") ? 7 : 9 });
  await tab.set("inch-ring.dxf", { sourceUnits: "in" });
  assert.deepEqual(tab.parts("quantity", "width"), [
    [7, 254],
    [9, 203.2],
    [1, 50.8],
  ]);
  tab.switchUnits("in");
  await tab.set("inch-ring.dxf", { sourceUnits: "300dpi", joinTolerance: 0 });
  await tab.set("inch-ring.dxf", { sourceUnits: "in", joinTolerance: undefined });
  assert.deepEqual(tab.parts("quantity", "width"), [
    [7, 10],
    [9, 8],
    [1, 2],
  ]);
});

test("an SVG's parts are found again in other units, however its page is sized", async () => {
  const shapes =
    '<g fill="none" stroke="red"><rect x="9" y="5" width="40" height="20"/><rect x="9" y="45" width="20" height="20"/></g>';
  for (const size of [
    'width="210mm" height="297mm"',
    'style="width:8in;height:11in"',
    'width="90" height="80"',
    'width="9cm" height="8cm" viewBox="0 0 90 80"',
    "",
  ]) {
    const tab = await openTab();
    await tab.drop({ "a.svg": `<svg xmlns="http://www.w3.org/2000/svg" ${size}>${shapes}</svg>` });
    for (const [index, { id }] of tab.job.value.parts.entries()) tab.setPart(id, { quantity: 5 + index });
    await tab.set("a.svg", { sourceUnits: "in" });
    assert.deepEqual(tab.parts("quantity"), [[5], [6]], size);
  }
});

test("names and quantities return after grouping, a reload and a change of units", async () => {
  const tab = await openTab();
  await tab.drop(files("two.dxf"));
  tab.setPart("two-1", { quantity: 4, clearance: 25.4 });
  tab.edit(tab.rename("part", "two-1", "Top"));
  await tab.set("two.dxf", { grouped: true });
  tab.setPart("two", { quantity: 3 });
  await tab.reload();
  tab.switchUnits("in");
  await tab.set("two.dxf", { grouped: undefined });
  assert.deepEqual(tab.parts("id", "quantity", "clearance"), [
    ["Top", 4, 1],
    ["two-2", 1, undefined],
  ]);
  await tab.set("two.dxf", { grouped: true });
  assert.deepEqual(tab.parts("id", "quantity"), [["two", 3]]);
});

test("a drawing that a list names twice is mended for both rows", async () => {
  const tab = await openTab();
  await tab.drop(files("order.csv", "bracket.dxf"));
  await tab.set("bracket.dxf", { sourceUnits: "in" });
  assert.deepEqual(tab.parts("id", "quantity", "material", "width"), [
    ["Bracket steel", 12, "Steel", 254],
    ["Bracket alu", 5, "Alu", 254],
  ]);
});

test("rows name the right one of two like drawings, and multiply all its parts", async () => {
  const tab = await openTab();
  const pair = dxf([polyline(rectangle(90, 40)), circle(200, 0, 10), circle(300, 0, 10)]);
  await tab.drop({ "l.csv": "name,file,qty\nLeft,a.dxf,3\n,sub/B,2\n", "a.dxf": pair, "b.dxf": pair });
  await tab.set("b.dxf", { sourceUnits: "cm" });
  assert.deepEqual(tab.parts("id", "quantity", "width"), [
    ["Left-1", 3, 90],
    ["Left-2", 6, 20],
    ["b-1", 2, 900],
    ["b-2", 4, 200],
  ]);
});

test("a file stays when a setting hides its last part, and a removed part stays removed", async () => {
  const tab = await openTab();
  await tab.drop(files("two.dxf", "bracket.dxf"));
  tab.setPart("two-1", { quantity: 6 });
  tab.edit(tab.removeParts(new Set(["two-2"])));
  await tab.set("two.dxf", { layers: { A: "ignore" } });
  assert.deepEqual(
    tab.project.value.drawings.map(({ name }) => name),
    ["two.dxf", "bracket.dxf"],
  );
  await tab.set("two.dxf", { layers: {} });
  assert.deepEqual(tab.parts("id", "quantity").sort(), [
    ["bracket", 1],
    ["two-1", 6],
  ]);
});

test("a filler gets its quantity back, also after a reload", async () => {
  const tab = await openTab();
  await tab.drop({ "tiles.json": tiles() });
  tab.setPart("tile", tab.fillerChange(tab.job.value.parts[0], true));
  await tab.reload();
  tab.setPart("tile", tab.fillerChange(tab.job.value.parts[0], false));
  assert.deepEqual(tab.parts("quantity", "meta"), [[3, undefined]]);
});

const OAK = "Name,Length,Width,Qty,Material\nDoor,700,400,2,Oak\n";

test("plates that the user set up stay when a list brings materials, and proposed ones go", async () => {
  const tab = await openTab();
  tab.openProject(tab.newProject());
  await tab.drop({ "a.csv": OAK });
  assert.deepEqual(plates(tab), [["Oak", "Oak", undefined]]);
  tab.openProject(tab.newProject());
  tab.setPlate("Sheet", { cost: 40 });
  await tab.reload();
  await tab.drop({ "a.csv": OAK });
  assert.deepEqual(plates(tab), [
    ["Sheet", undefined, 40],
    ["Oak", "Oak", undefined],
  ]);
});

test("a new project is not of the last one's material", async () => {
  const tab = await openTab();
  await tab.drop({ "a.csv": OAK });
  tab.setPlate("Oak", { cost: 90, width: 2800 });
  tab.openProject(tab.newProject());
  await tab.drop({ ...files("bracket.dxf"), "b.csv": "Name,Length,Width\nRail,500,60\n" });
  assert.deepEqual(tab.parts("material"), [[undefined], [undefined]]);
  assert.deepEqual([plates(tab), tab.job.value.plates[0].width], [[["Sheet", undefined, undefined]], 2800]);
  await tab.drop({ "a.csv": OAK });
  assert.deepEqual(plates(tab)[1], ["Oak", "Oak", 90]);
});

test("what is typed over the first example stays when a file or a shape replaces its parts", async () => {
  const job = { parts: [{ id: "a", outline: rectangle(9, 9) }], plates: [{ id: "p", height: 90 }] };
  for (const add of [
    (tab) => tab.drop(files("bracket.dxf")),
    (tab) => tab.takeShape(job.parts[0]),
    (tab) => tab.drop({ "j.json": job }),
  ]) {
    const tab = await openTab();
    tab.edit((now) => ({ ...tab.changeTask({ sets: 4, seconds: 33 })(now), name: "Mine" }));
    await add(tab);
    const { name, task, job } = tab.project.value;
    assert.deepEqual([name, task.sets, task.seconds, job.parts.length], ["Mine", 4, 33, 1]);
  }
});

const MAPLE = "Name,Length,Width,Thickness,Material\nSide,34.5,12,0.75,Maple\n";

test("a list's thickness follows its units, and its plates follow that", async () => {
  const tab = await openTab();
  await tab.drop({ "a.csv": MAPLE });
  tab.setPlate("Maple 0.75 mm", { cost: 70 });
  await tab.set("a.csv", { sourceUnits: "in" });
  assert.deepEqual(tab.parts("material", "width"), [["Maple 19.05 mm", 876.3]]);
  assert.deepEqual(plates(tab), [["Maple 19.05 mm", "Maple 19.05 mm", 70]]);
  tab.switchUnits("in");
  await tab.drop({ "b.csv": MAPLE });
  assert.deepEqual([tab.materialsOf(tab.job.value.parts), plates(tab).length], [["Maple 19.05 mm"], 1]);
});

test("a list keeps the units that it came in, and a size that was typed for a row", async () => {
  const tab = await openTab();
  tab.switchUnits("in");
  await tab.drop({ "a.csv": `${MAPLE}Top,20,12,0.75,Maple\n` });
  tab.switchUnits("mm");
  tab.edit(tab.resizePart("Top", tab.shapeOf({ width: 500, height: 300 })));
  for (const sourceUnits of ["in", undefined]) {
    await tab.set("a.csv", { sourceUnits });
    assert.deepEqual(tab.parts("material", "width"), [
      ["Maple 0.75 in", 876.3],
      ["Maple 0.75 in", 500],
    ]);
  }
});

test("a row keeps its quantity when another choice of columns takes rows away", async () => {
  const tab = await openTab();
  await tab.drop({ "a.csv": "Name,Length,Width,Zz\nHinge,60,40,Hardware\nDoor,700,400,Sheet Good\n" });
  tab.setPart("Hinge", { quantity: 8 });
  tab.setPart("Door", { quantity: 3 });
  await tab.set("a.csv", { columns: ["name", "length", "width", "kind"] });
  assert.deepEqual(tab.parts("id", "quantity"), [["Door", 3]]);
  await tab.set("a.csv", { columns: undefined });
  assert.deepEqual(tab.parts("id", "quantity"), [
    ["Hinge", 8],
    ["Door", 3],
  ]);
});
