// The forms that vertices and files may come in.
import assert from "node:assert/strict";
import { test } from "node:test";
import { pack } from "nestwright";
import { offsetPolygon } from "nestwright/core";
import { detectFormat, readDrawing, writeDxf } from "nestwright/io";
import { L_SHAPE, onePartJob, rectangle, withoutTimes } from "../support/jobs.mjs";

/** As DOMPoint, whose coordinates are not its own keys. */
class GetterPoint {
  #vertex;
  constructor(vertex) {
    this.#vertex = vertex;
  }
  get x() {
    return this.#vertex[0];
  }
  get y() {
    return this.#vertex[1];
  }
  get bulge() {
    return this.#vertex[2];
  }
}

const FORMS = {
  "{ x, y, bulge }": ([x, y, bulge]) => ({ x, y, bulge }),
  "{ x, y, z, bulge }": ([x, y, bulge]) => ({ x, y, z: 18, bulge }),
  "objects with getters": (vertex) => new GetterPoint(vertex),
  "typed arrays": (vertex) => Float64Array.from(vertex),
};
const SHORT = [[0, 0], [60, 0, 0.5], [60, 30], [0, 20]];
// Long enough to cross to a worker packed.
const LONG = [[0, 0, 0.3], ...Array.from({ length: 20 }, (_, index) => [60 - 3 * index, 30 + 4 * (index % 2)])];

for (const [name, form] of Object.entries(FORMS)) {
  test(`vertices may be ${name}, in a worker, on this thread and in a cut file`, async () => {
    for (const outline of [SHORT, LONG]) {
      const [plain, other] = [outline, outline.map(form)].map((outline) => onePartJob({ outline, quantity: 3 }));
      const result = await pack(plain);
      assert.deepEqual(withoutTimes(await pack(other)), withoutTimes(result));
      assert.deepEqual(offsetPolygon(outline.map(form), 1), offsetPolygon(outline, 1));
      assert.equal(await writeDxf(other, result, 0), await writeDxf(plain, result, 0));
    }
  });
}

test("a wrong vertex or ring is refused by its path, with advice", async () => {
  for (const [outline, path, message] of [
    [[{ x: 0, y: 0, buldge: 1 }], "[0].buldge", /Did you mean "bulge"/],
    [[...LONG.map(FORMS["{ x, y, bulge }"]), { x: 0 }], "[21].y", /is missing/],
    [[0, 0, 9, 0, 9, 9], "[0]", /\[x, y\], \[x, y, bulge\] or \{ x, y, bulge \}/],
    ["M0 0H9V9Z", "", /pathToShapes/],
  ]) {
    await assert.rejects(pack(onePartJob({ outline })), { code: "invalid-job", path: `parts[0].outline${path}`, message });
  }
});

const withThird = (ring, third) => ring.map(([x, y], index) => [x, y, third[index] ?? third]);
const warningsOf = async (part) => (await pack(onePartJob(part))).warnings;

test("heights in place of bulges get a warning, or are named where they tangle the ring", async () => {
  for (const height of [0.5, 1]) {
    const [warning] = await warningsOf({ outline: withThird([...rectangle(40, 30), [0, 0]], height) });
    assert.deepEqual([warning.code, warning.part], ["xyz-vertices", "ell"]);
  }
  const [warning] = await warningsOf({ outline: rectangle(90, 90), holes: [withThird([[40, 40], [50, 40], [40, 50]], 1)] });
  assert.match(warning.message, /holes\[0\] looks like a list of \[x, y, z\]/);
  for (const heights of [18, -3.175, [2, 3, 3, 5, 8, 8]]) {
    await assert.rejects(warningsOf({ outline: withThird(L_SHAPE, heights) }), { path: "parts[0].outline", message: /\[x, y, z\]/ });
  }
});

test("real arcs get no such warning", async () => {
  const square = rectangle(40, 40);
  const reuleaux = withThird([[0, 0], [40, 0], [20, 34.64]], Math.tan(Math.PI / 12));
  for (const outline of [withThird(square, 0), withThird(square, 0.414), withThird(square, [1, 0, 1, 0]), [[0, 0, 1], [9, 0, 1]], reuleaux]) {
    assert.deepEqual(await warningsOf({ outline }), []);
  }
});

test("a drawing may be a File, whose name it takes, or a Blob", async () => {
  const svg = '<svg><circle r="50"/></svg>';
  const idOf = async (...input) => (await readDrawing(...input)).parts[0].id;
  assert.equal(await idOf(new File([svg], "disc.svg")), "disc");
  assert.equal(await idOf(new File([svg], "disc.svg"), { name: "lid.svg" }), "lid");
  assert.deepEqual(await readDrawing(new Blob([svg])), await readDrawing(svg));
  assert.equal(await detectFormat(new File([svg], "disc.svg")), "svg");
  await assert.rejects(readDrawing(new File(["%PDF-1.4"], "a.dxf")), { code: "invalid-file", message: /^a\.dxf: .*PDF/ });
  await assert.rejects(readDrawing(new Response(svg)), { code: "invalid-file", message: /arrayBuffer/ });
  const moved = Object.assign(new File([], "moved.svg"), { arrayBuffer: () => Promise.reject(new Error("not found")) });
  await assert.rejects(readDrawing(moved), { code: "invalid-file", message: /moved\.svg could not be read/ });
});
