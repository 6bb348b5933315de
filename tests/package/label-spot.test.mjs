// The view has no wasm, so it repeats the steps by which the cut files place a label. This keeps the two alike.
import assert from "node:assert/strict";
import { test } from "node:test";
import { writeSvg } from "nestwright/io";
import { figureOf } from "../../dist/view/figure.js";
import { labelSpot } from "../../dist/view/label-spot.js";
import { L_SHAPE, mixedJob, rectangle } from "../support/jobs.mjs";

const SIDE = 4000;

let state = 1;
const between = (low, high) => low + ((high - low) * (state = (state * 48271) % 2147483647)) / 2147483647;

/** A ring around (x, y), with corners between two radii and some arcs. */
function star(x, y, inner, outer) {
  return Array.from({ length: Math.floor(between(4, 40)) }).map((_, index, { length }) => {
    const [angle, radius] = [(2 * Math.PI * index) / length, between(inner, outer)];
    return [x + radius * Math.cos(angle), y + radius * Math.sin(angle), between(0, 1) < 0.3 ? between(-0.2, 0.4) : 0];
  });
}

const circle = (radius) => [[-radius, 0, 1], [radius, 0, 1]];
const shapes = [
  ...mixedJob().parts,
  { outline: rectangle(300, 20) },
  { outline: L_SHAPE },
  { outline: circle(50) },
  { outline: circle(50), holes: [circle(46)] },
  { outline: [[0, 0, 2], [60, 0, -1.5]] },
  ...Array.from({ length: 200 }, (_, index) => {
    const [x, y, size] = [between(-500, 500), between(-500, 500), between(5, 300)];
    return { outline: star(x, y, 0.4 * size, size), holes: index % 2 ? [star(x, y, 0.1 * size, 0.25 * size)] : [] };
  }),
];

test("the view puts a part's name where the cut file does", async () => {
  const result = { plates: [{ plate: "sheet", placements: [{ part: "p", x: SIDE / 2, y: SIDE / 2, rotation: 0 }] }] };
  for (const [index, { outline, holes }] of shapes.entries()) {
    const part = { id: "p", outline, holes };
    const svg = await writeSvg({ parts: [part], plates: [{ id: "sheet", width: SIDE, height: SIDE }] }, result, 0);
    const [x, baseline] = /<text x="(.*?)" y="(.*?)"/.exec(svg).slice(1).map(Number);
    const { at, room } = labelSpot(figureOf(part));
    // A one-letter label is half as tall as its spot's radius, and is centred on the spot.
    const apart = Math.hypot(at[0] + SIDE / 2 - x, at[1] - room / 4 + SIDE / 2 - (SIDE - baseline));
    assert.ok(apart < 1e-6, `shape ${index}: the spots are ${apart} apart`);
  }
});
