// Random shapes of about unit size. Each is valid by construction, so a refusal is the engine's fault.
/** @import { Ring, Vertex } from "../../js/types.generated.js" */
/** @import { Random } from "./random.mjs" */
/** @typedef {{ outline: Ring, holes?: Ring[] }} Shape */

/** @param {number} x @param {number} y @param {number} width @param {number} height @returns {Ring} */
export const box = (x, y, width, height) => [[x, y], [x + width, y], [x + width, y + height], [x, y + height]];

/** @param {number} x @param {number} y @param {number} radius @returns {Ring} */
export const circle = (x, y, radius) => [[x - radius, y, 1], [x + radius, y, 1]];

/** Corners in order round (0.5, 0.5), between `inner` and 0.5 from it. @param {Random} random @param {number} count @param {number} inner @returns {Ring} */
export function star(random, count, inner) {
  return Array.from({ length: count }, (_, index) => {
    const angle = (2 * Math.PI * (index + random.between(0, 0.4))) / count;
    const radius = random.between(inner, 0.5);
    return [0.5 + radius * Math.cos(angle), 0.5 + radius * Math.sin(angle)];
  });
}

/** Tenths make exact fits and ties likely. @param {Random} random @param {number} low @param {number} high */
const tenths = (random, low, high) => random.whole(low, high) / 10;

/** @type {((random: Random) => Shape)[]} */
const SOLID = [
  (random) => ({ outline: box(0, 0, 1, tenths(random, 2, 10)) }),
  (random) => ({ outline: [[0, 0], [1, 0], [tenths(random, 0, 10), tenths(random, 3, 10)]] }),
  (random) => ({ outline: star(random, random.whole(4, 14), random.between(0.05, 0.4)) }),
  (random) => ({ outline: star(random, random.whole(40, 120), 0.45) }),
  (random) => {
    const arm = tenths(random, 1, 6);
    return { outline: [[0, 0], [1, 0], [1, arm], [arm, arm], [arm, 1], [0, 1]] };
  },
  (random) => {
    const lip = tenths(random, 2, 4);
    /** @type {Ring} */
    const cavity = [[1 - lip, 1], [1 - lip, 0.9], [0.9, 0.9], [0.9, 0.1], [0.1, 0.1], [0.1, 0.9], [lip, 0.9], [lip, 1]];
    return { outline: [[0, 1], [0, 0], [1, 0], [1, 1], ...cavity] };
  },
  // Arcs: a disc, a washer, a slot, a crescent, a cushion and a cloud.
  () => ({ outline: circle(0, 0, 0.5) }),
  (random) => ({ outline: circle(0, 0, 0.5), holes: [circle(0, 0, random.between(0.05, 0.45))] }),
  () => ({ outline: [[0, 0], [0.7, 0, 1], [0.7, 0.3], [0, 0.3, 1]] }),
  (random) => ({ outline: [[0, 0, 1], [1, 0, -random.between(0.1, 0.7)]] }),
  (random) => ({ outline: box(0, 0, 1, 0.6).map(([x, y]) => [x, y, random.pick([-0.15, -1e-4, 1e-8, 0, 0.3])]) }),
  (random) => ({ outline: star(random, random.whole(3, 8), 0.5).map(([x, y]) => [x, y, random.between(0, 0.8)]) }),
  // Holes: a window, and some that touch each other or the outline.
  (random) => ({ outline: box(0, 0, 1, 1), holes: [box(0.1, 0.1, tenths(random, 3, 8), tenths(random, 3, 8))] }),
  () => ({ outline: box(0, 0, 1, 1), holes: [box(0.1, 0.1, 0.4, 0.4), box(0.5, 0.5, 0.4, 0.4)] }),
  () => ({ outline: box(0, 0, 1, 1), holes: [box(0.125, 0.125, 0.375, 0.5), box(0.5, 0.25, 0.375, 0.5)] }),
  () => ({ outline: box(0, 0, 1, 1), holes: [[[0.5, 0], [0.8, 0.5], [0.5, 0.9], [0.2, 0.5]]] }),
  () => ({ outline: circle(0, 0, 0.5), holes: [circle(0.2, 0, 0.3)] }),
  // Outlines that touch themselves, and one with a slit.
  () => ({ outline: [[0, 0], [0.5, 0], [0.5, 0.5], [1, 0.5], [1, 1], [0.5, 1], [0.5, 0.5], [0, 0.5]] }),
  () => ({ outline: [[0, 0], [0.5, 0], [0.2, 0.7], [0.8, 0.7], [0.5, 0], [1, 0], [1, 1], [0, 1]] }),
  () => ({ outline: [[0, 0], [0.5, 0], [0.5, 0.3], [0.5, 0], [1, 0], [1, 0.6], [0, 0.6]] }),
];

/** @param {Random} random @returns {Shape} */
export const solid = (random) => random.pick(SOLID)(random);

/** @param {Random} random @returns {Shape} */
export function sliver(random) {
  const width = 10 ** random.between(-5, -1.5);
  return { outline: random.chance(0.5) ? box(0, 0, 1, width) : [[0, 0], [1, 0], [random.between(0, 1), width]] };
}

/** Adds repeated points, tiny edges and corners that are nearly straight. @param {Random} random @param {Ring} ring @returns {Ring} */
export function roughened(random, ring) {
  return ring.flatMap((vertex, index) => {
    const [x, y, bulge] = vertex;
    const next = ring[(index + 1) % ring.length] ?? vertex;
    if (bulge || random.chance(0.5)) return [vertex];
    const share = random.pick([0, 1e-12, 1e-9, 1e-6, 1e-3, 0.5]);
    const aside = share * random.pick([0, 1e-14, -1e-10, 1e-7]);
    const [dx, dy] = [next[0] - x, next[1] - y];
    return [vertex, /** @type {Vertex} */ ([x + dx * share - dy * aside, y + dy * share + dx * aside])];
  });
}

/** The same curve, run the other way. @param {Ring} ring @returns {Ring} */
export function reversed(ring) {
  return ring.map(([x, y], index) => /** @type {Vertex} */ ([x, y, -(ring.at(index - 1)?.[2] ?? 0)])).reverse();
}

/** Scales, turns by radians, then moves. @param {Ring} ring @param {number} scale @param {number} angle @param {number} dx @param {number} dy @returns {Ring} */
export function drawn(ring, scale, angle = 0, dx = 0, dy = 0) {
  const [cos, sin] = [scale * Math.cos(angle), scale * Math.sin(angle)];
  return ring.map(([x, y, bulge]) => {
    const [u, v] = [x * cos - y * sin + dx, x * sin + y * cos + dy];
    return bulge ? [u, v, bulge] : [u, v];
  });
}
