// Random rules for a job that has none yet: materials, room around parts, common lines, a saw, twins and long orders.
import { region } from "./polygons.mjs";
import { box, circle, drawn } from "./shapes.mjs";

/** @import { Job, Part, Ring } from "../../js/types.generated.js" */
/** @import { Random } from "./random.mjs" */

/** Shapes with long straight edges, which have something to share. @type {Ring[]} */
const STRAIGHT = [
  box(0, 0, 1, 0.6),
  box(0, 0, 1, 0.15),
  box(0, 0, 0.6, 0.6),
  [[0, 0], [1, 0], [0, 0.6]],
  [[0, 0], [1, 0], [0.7, 0.5], [0.2, 0.5]],
  [[0, 0], [1, 0], [1, 0.3], [0.3, 0.3], [0.3, 1], [0, 1]],
  [[0, 0], [1, 0, 0.8]],
  [[0.1, 0], [0.9, 0, 0.4], [1, 0.1], [1, 0.6], [0, 0.6], [0, 0.1, 0.4]],
];

/** Gives a part some of a clearance, a zone, a slit and pieces. @param {Random} random @param {Part} part */
function addRoom(random, part) {
  const [left, bottom, right, top] = region([part.outline]).box;
  const [size, [x, y] = [0, 0]] = [Math.max(right - left, top - bottom), part.outline[0]];
  if (random.chance(0.35)) part.clearance = size * random.pick([0.001, 0.05, 0.05, 0.3]);
  if (random.chance(0.35)) part.keepOut = [random.pick([circle(x, y, 0.08 * size), box(left - 0.3 * size, bottom, 0.1 * size, 0.2 * size)])];
  if (random.chance(0.2)) part.marks = [{ kind: "path", cut: true, path: [[x, y], [x - 0.2 * size, bottom - 0.1 * size]] }];
  if (random.chance(0.3)) {
    const far = right + size * random.pick([0.02, 0.3, 0.9]);
    const washer = { outline: circle(far + 0.2 * size, top, 0.2 * size), holes: [circle(far + 0.2 * size, top, 0.1 * size)] };
    const bar = { outline: box(far, bottom - 0.5 * size, 0.3 * size, 0.2 * size) };
    part.pieces = random.pick([[washer], [bar], [washer, bar]]);
  }
}

/** @param {Random} random @param {Job} job @param {number} size */
function addCommonLines(random, job, size) {
  const least = Math.min(...job.plates.map(({ spacing = job.spacing ?? 0 }) => spacing));
  job.commonLine = { kerf: least * random.pick([0, 0.05, 0.05, 0.5, 1]) };
  if (random.chance(0.3)) job.commonLine.minLength = size * random.pick([0, 0.02, 0.1]);
  for (const part of job.parts) {
    if (random.chance(0.1)) part.commonLine = false;
    if (random.chance(0.25)) continue;
    part.outline = drawn(random.pick(STRAIGHT), size * random.pick([0.15, 0.2, 0.2, 0.35]), random.pick([0, 0, 0, 0.4]));
    delete part.holes;
  }
}

/** Adds the first part again under other ids, drawn at other angles. @param {Random} random @param {Job} job */
function addTwins(random, { parts }) {
  const [first] = parts;
  for (let count = random.whole(1, 3); first && count > 0; count--) {
    const angle = random.pick([0, Math.PI / 2, Math.PI, 1]);
    const turned = (/** @type {Ring} */ ring) => drawn(ring, 1, angle);
    parts.push({ ...first, id: `twin ${count}`, outline: turned(first.outline), holes: (first.holes ?? []).map(turned) });
  }
}

/** `mixed` is for the calls that take several parts. @param {Random} random @param {Job} job @param {number} size @param {boolean} mixed */
export function addRules(random, job, size, mixed) {
  const { parts, plates } = job;
  if (mixed && random.chance(0.15)) addTwins(random, job);
  if (mixed && random.chance(0.15)) {
    for (const part of parts) if (typeof part.quantity === "number") part.quantity *= 12;
    for (const plate of plates) if (random.chance(0.8)) delete plate.quantity;
  }
  if (random.chance(0.15)) job.setupCost = random.pick([1, size * size]);
  if (random.chance(0.15)) job.minRemnant = size * random.pick([0, 0.2]);
  if (random.chance(0.15) && plates.every(({ outline }) => !outline)) job.guillotine = random.pick([true, { stages: 1 }, { stages: 2 }, { stages: 3 }]);
  if (random.chance(0.25)) {
    plates.forEach((plate, index) => (plate.material = index % 2 ? "oak" : "ash"));
    for (const part of parts) part.material = random.pick(["ash", "ash", "ash", "oak"]);
  }
  for (const plate of plates) if (random.chance(0.15)) plate.spacing = size * random.pick([0, 0.004, 0.03]);
  if (random.chance(0.45)) addCommonLines(random, job, size);
  if (random.chance(0.45)) for (const part of parts) if (part.id !== "flat" && random.chance(0.6)) addRoom(random, part);
}
