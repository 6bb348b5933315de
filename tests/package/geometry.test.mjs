// nestwright/geometry, against known figures and against the engine.
import assert from "node:assert/strict";
import { test } from "node:test";
import { pack } from "nestwright";
import { flattenRing, measurePart, placementBox, pathToShapes, placeRing, placementMatrix, ringToPath, shapeToPath } from "nestwright/geometry";
import { readDrawing, writeSvg } from "nestwright/io";
import { L_SHAPE, placedCount, rectangle } from "../support/jobs.mjs";

const near = (actual, expected, within = 1e-9) => assert.ok(Math.abs(actual - expected) <= within, `${actual} is not ${expected}`);
const areaOf = (path, tolerance) => measurePart(pathToShapes(path, tolerance)[0]).area;
const KEYHOLE = [[0, 0], [40, 0, 0.5], [40, 30], [25, 30, -2], [15, 30], [0, 30, 0.25]];

test("a placement mirrors, then rotates, then moves, and quarter turns are exact", () => {
  assert.deepEqual(placementMatrix({ x: 5, y: 7, rotation: 90 }), [0, 1, -1, 0, 5, 7]);
  assert.deepEqual(placementMatrix({ x: 5, y: 7, rotation: 90, mirrored: true }), [0, -1, -1, 0, 5, 7]);
  const ring = [{ x: 0, y: 0 }, { x: 4, y: 0, bulge: 0.5 }, [4, 2]];
  assert.deepEqual(placeRing(ring, { x: 5, y: 7, rotation: 90, mirrored: true }), [[5, 7], [5, 3, -0.5], [3, 3]]);
});

test("a placed ring is the one in the cut file", async () => {
  const job = { parts: [{ id: "key", outline: KEYHOLE }], plates: [{ id: "sheet", width: 200, height: 200 }] };
  for (const mirrored of [false, true]) {
    const placement = { part: "key", x: 90, y: 80, rotation: 37, mirrored };
    const svg = await writeSvg(job, { plates: [{ plate: "sheet", placements: [placement] }] }, 0, { plate: false });
    const cut = measurePart(pathToShapes(/ d="(.*?)"/.exec(svg)[1])[0]);
    const placed = measurePart({ outline: placeRing(KEYHOLE, placement) });
    // The file's Y runs down.
    for (const [key, value] of Object.entries({ ...cut, y: 200 - cut.y - cut.height })) near(placed[key], value, 1e-4);
  }
});

test("a flattened ring keeps within the tolerance, with no more points than that needs", () => {
  const points = flattenRing([[-50, 0, 1], [50, 0, 1]], 0.1);
  for (const [x, y] of points) near(Math.hypot(x, y), 50);
  const sagitta = (count) => 50 * (1 - Math.cos(Math.PI / count));
  assert.ok(sagitta(points.length) <= 0.1 && sagitta(points.length - 2) > 0.1);
  assert.deepEqual(flattenRing(L_SHAPE, 1), L_SHAPE);
});

test("a ring's path data has true arcs, and reads back as the ring", () => {
  assert.equal(ringToPath([[0, 0], [10, 0, 1], [10, 6], [0, 6]]), "M0 0L10 0A3 3 0 0 1 10 6L0 6Z");
  assert.equal(ringToPath([]), "");
  const holes = [[[5, 10, 1], [11, 10, 1]]];
  const [back, ...others] = pathToShapes(shapeToPath({ outline: KEYHOLE, holes }));
  assert.deepEqual([others, back.holes, back.outline.map(({ length }) => length)], [[], holes, KEYHOLE.map(({ length }) => length)]);
  back.outline.flat().forEach((value, index) => near(value, KEYHOLE.flat()[index]));
});

test("path data is read in each of its spellings", () => {
  for (const path of ["M0 0L40 0L40 30L0 30Z", "m0,0 40,0 0,30-40,0z", " M 0 0 H 40 V 30 H 0 V 0 Z\n", "M.0.0h4e1v+30.h-40", "M9 9M0 0H40V30H0zM5 5h9"]) {
    assert.deepEqual(pathToShapes(path), [{ outline: rectangle(40, 30), holes: [] }], path);
  }
  assert.deepEqual(pathToShapes("M0 0a5 5 0 1010 0a1 1 0 00-10 0")[0].outline, [[0, 0, -1], [10, 0, -1]]);
  assert.deepEqual(pathToShapes("M10 10h9v9zl-4 0v-4z")[1].outline, [[10, 10], [6, 10], [6, 6]]);
});

test("curves enclose their true areas", () => {
  near(areaOf("M0 0Q30 90 60 0Z", 1e-5), (2 / 3) * 60 * 45, 1e-3);
  near(areaOf("M0 0C0 40 60 40 60 0Z", 1e-5), 0.6 * 60 * 40, 1e-3);
  near(areaOf("M0 0A40 10 30 1 0 1e-6 0Z", 1e-5), Math.PI * 40 * 10, 1e-2);
  near(areaOf("M40 0A40 10 0 0 1 0 10L0 0Z", 1e-5), Math.PI * 100, 1e-3);
  near(areaOf("M0 0A4 1 0 0 0 80 0Z", 1e-5), Math.PI * 200, 1e-2);
  assert.deepEqual(pathToShapes("M0 0q10 20 20 0t20 0c5 9 5 9 0 30s-9 9-40 0z"), pathToShapes("M0 0Q10 20 20 0Q30-20 40 0C45 9 45 9 40 30C35 51 31 39 0 30Z"));
});

test("path data gives the shape that the SVG reader finds", async () => {
  const path = "M10 10c20-9 40 9 60 0a30 12 65 0 1 9 50s-9 30-30 19a20 9 -20 0 1-19 5q-25-20-20-40zM30 25h9v9h-9z";
  const { parts } = await readDrawing(`<svg width="99mm" height="99mm" viewBox="0 0 99 99"><path d="${path}"/></svg>`);
  const [ours, theirs] = [pathToShapes(path)[0], parts[0]].map(measurePart);
  for (const key of ["width", "height", "area"]) near(ours[key] / theirs[key], 1, 2e-3);
});

test("subpaths become outlines and holes by what is inside what, and they nest", async () => {
  const square = (at, side) => `M${at} ${at}h${side}v${side}h${-side}z`;
  const shapes = pathToShapes([square(24, 2), square(10, 30), square(100, 5), square(0, 50), square(20, 10)].join(""));
  assert.deepEqual(shapes.map((shape) => measurePart(shape).area), [50 * 50 - 30 * 30, 10 * 10 - 2 * 2, 25]);
  const parts = shapes.map((shape, index) => ({ id: String(index), ...shape }));
  assert.equal(placedCount(await pack({ parts, plates: [{ id: "sheet", width: 99, height: 99 }] })), 3);
});

test("bad input is a NestError that says where", () => {
  for (const [call, path, message, code = "invalid-job"] of [
    [() => pathToShapes(""), "path", /"M" at character 1, but ends there/],
    [() => pathToShapes("M0 0L5 x9"), "path", /number at character 8, but has "x9"/],
    [() => pathToShapes("M0 0L5 1e999"), "path", /finite number at character 8/],
    [() => pathToShapes("M0 0A5 5 0 2 0 9 9"), "path", /flag/],
    [() => pathToShapes("M0 0h5v5z 3"), "path", /a command at character 11/],
    [() => pathToShapes("M0 0L9 9"), "path", /encloses nothing/],
    [() => pathToShapes(undefined), "path", /must be SVG path data/],
    [() => pathToShapes("M0 0Q9 9 9 0z", 1e-300), "path", /Raise the tolerance/, "limit-exceeded"],
    [() => flattenRing(L_SHAPE, 0), "tolerance", /above 0/],
    [() => ringToPath([[0, 0], [1, NaN]]), "ring[1]", /finite/],
    [() => placeRing("M0 0", { x: 0, y: 0, rotation: 0 }), "ring", /list of vertices/],
    [() => shapeToPath({ outline: L_SHAPE, holes: [[null]] }), "holes[0][0]", /must be/],
  ]) {
    assert.throws(call, { name: "NestError", code, path, message });
  }
});

test("a part's measures and its path count its pieces", () => {
  const part = { outline: [[0, 0], [2, 0], [2, 2], [0, 2]], pieces: [{ outline: [[5, 0], [6, 0], [6, 3], [5, 3]] }] };
  assert.deepEqual(measurePart(part), { x: 0, y: 0, width: 6, height: 3, area: 7 });
  assert.deepEqual(placementBox(part, { part: "a", x: 3, y: 0, rotation: 90 }), { x: 0, y: 0, width: 3, height: 6 });
  assert.equal(shapeToPath(part), "M0 0L2 0L2 2L0 2ZM5 0L6 0L6 3L5 3Z");
});
