import assert from "node:assert/strict";
import { test } from "node:test";
import { autoNest } from "nestwright";
import { NestError, Session, bottomLeftFill, innerFitPolygon, noFitPolygon, offsetPolygon, validate } from "nestwright/core";
import { mixedJob, rectangle, withoutTimes } from "../support/jobs.mjs";

const rounded = (point) => point.map((value) => Math.round(value * 1000) / 1000 + 0);

function box(ring) {
  const [xs, ys] = [0, 1].map((axis) => ring.map((point) => point[axis]));
  return rounded([Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)]);
}

test("the polygon functions work straight after the import", () => {
  assert.deepEqual(noFitPolygon(rectangle(10, 6), rectangle(3, 2)).map(box), [[-3, -2, 10, 6]]);
  assert.deepEqual(innerFitPolygon(rectangle(10, 6), rectangle(3, 2)).map(box), [[0, 0, 7, 4]]);
  assert.deepEqual(innerFitPolygon(rectangle(10, 6), rectangle(10, 6)).map(box), [[0, 0, 0, 0]]);
  assert.deepEqual(offsetPolygon(rectangle(10, 6), -1).map(box), [[1, 1, 9, 5]]);
  const spots = bottomLeftFill(rectangle(10, 6), [rectangle(5, 6), rectangle(6, 6), rectangle(5, 6)]);
  assert.deepEqual(spots.map((spot) => spot && rounded(spot)), [[0, 0], null, [5, 0]]);
});

test("bad input throws a NestError", () => {
  const refused = (error) => error instanceof NestError && error.code === "invalid-job";
  assert.throws(() => noFitPolygon(rectangle(1, NaN), rectangle(1, 1)), refused);
  assert.throws(() => new Session("nest", mixedJob()), refused);
  const freed = new Session("pack", mixedJob());
  freed.free();
  freed.free();
  assert.throws(() => freed.step(1), refused);
});

test("a session gives a worker's result, however its time is sliced", async () => {
  const options = { maxSteps: 8000, seed: 3 };
  const session = new Session("autoNest", mixedJob(), options);
  let slices = 1;
  while (!session.step(1).done) slices++;
  const result = session.best();
  session.free();
  assert.ok(slices > 2);
  assert.ok(validate(mixedJob(), result).valid);
  assert.deepEqual(withoutTimes(result), withoutTimes(await autoNest(mixedJob(), options)));
});
