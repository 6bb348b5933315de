// What JavaScript can put in a job and JSON cannot.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { validate } from "nestwright/core";

const outline = [[0, 0], [10, 0], [10, 10], [0, 10]];
const job = (changes) => ({ parts: [{ id: "tile", outline, ...changes }], plates: [{ id: "sheet", width: 50, height: 50 }] });
const result = { plates: [{ plate: "sheet", placements: [{ part: "tile", x: 0, y: 0, rotation: 0 }] }] };
const VALID = { valid: true, violations: [] };

test("undefined counts as left out", () => {
  const loose = job({ quantity: undefined, unheardOf: undefined, outline: outline.map(([x, y]) => [x, y, undefined]) });
  assert.deepEqual(validate(loose, result), VALID);
});

test("typed arrays serve as lists", () => {
  const typed = job({ outline: outline.map((vertex) => Float64Array.from(vertex)), rotations: Int16Array.of(0, 90) });
  assert.deepEqual(validate(typed, result), VALID);
});

test("meta may hold anything, and a cycle under another key is only an unknown key", () => {
  const meta = { count: 1n, describe() {} };
  meta.self = meta;
  assert.deepEqual(validate(job({ meta }), result), VALID);
  assert.throws(() => validate(job({ parent: meta }), result), { code: "invalid-job", path: "parts[0].parent" });
});

test("what is not a finite number is refused by its path", () => {
  for (const [value, message] of [[NaN, /is NaN/], [-Infinity, /is infinite/], [undefined, /is undefined/], [1n, /not plain data/]]) {
    const broken = job({ outline: [[0, 0], [10, value], [0, 10]] });
    assert.throws(() => validate(broken, result), { code: "invalid-job", path: "parts[0].outline[1][1]", message });
  }
  assert.throws(() => validate(job(), undefined), { code: "invalid-job", path: "result" });
});

test("a list too long to hold is refused unread", () => {
  assert.throws(() => validate(job({ holes: new Array(2 ** 32 - 1) }), result), { code: "limit-exceeded", path: "parts[0].holes" });
});

test("a violation is plain data", () => {
  const off = { plates: [{ plate: "sheet", placements: [{ part: "tile", x: 43, y: 5, rotation: 0 }] }] };
  const [{ at, ...rest }] = validate(job(), off).violations;
  const message = `Part "tile" (placement 0) reaches 3 past the plate's edge.`;
  assert.deepEqual(rest, { kind: "outside", message, plate: 0, parts: ["tile"], placements: [0], distance: -3, required: 0 });
  assert.equal(at[0], 53);
});

test("the files of version 1 are read", () => {
  const load = (name) => JSON.parse(readFileSync(new URL(`formats/${name}-v1.json`, import.meta.url), "utf8"));
  assert.deepEqual(validate(load("job"), load("result")), VALID);
});
