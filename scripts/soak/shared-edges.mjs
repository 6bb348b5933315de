// The clusters that common lines make, worked out a second time.
/** @import { Part, Placement, Point } from "../../js/types.generated.js" */

/** The edges of an outline that are not arcs, on the plate. @param {Part} part @param {Placement} placement @returns {[Point, Point][]} */
function straightEdges({ outline, clearance, commonLine }, { x, y, rotation, mirrored }) {
  if (clearance || commonLine === false) return [];
  const [cos, sin, flip] = [Math.cos((rotation * Math.PI) / 180), Math.sin((rotation * Math.PI) / 180), mirrored ? -1 : 1];
  /** @type {(vertex: number[]) => Point} */
  const moved = ([u = 0, v = 0]) => [flip * u * cos - v * sin + x, flip * u * sin + v * cos + y];
  return outline.flatMap((from, index) => (from[2] ? [] : [[moved(from), moved(outline[(index + 1) % outline.length] ?? from)]]));
}

/** How far two edges run side by side, a kerf apart. @param {[Point, Point]} first @param {[Point, Point]} second @param {number} kerf @param {number} slack */
function sharedLength([[x, y], to], second, kerf, slack) {
  const length = Math.hypot(to[0] - x, to[1] - y);
  const [cos, sin] = [(to[0] - x) / length, (to[1] - y) / length];
  const along = second.map(([u, v]) => (u - x) * cos + (v - y) * sin);
  const beside = second.every(([u, v]) => Math.abs(Math.abs((v - y) * cos - (u - x) * sin) - kerf) <= slack);
  return beside ? Math.max(0, Math.min(length, Math.max(...along)) - Math.max(0, Math.min(...along))) : 0;
}

/**
 * A label for each placement, which those share that are joined through shared edges.
 * @param {{ part: Part, placement: Placement }[]} placed
 * @param {(a: number, b: number) => boolean} areNear
 * @param {{ kerf: number, minLength: number, slack: number }} rule
 */
export function clusters(placed, areNear, { kerf, minLength, slack }) {
  const edges = placed.map(({ part, placement }) => straightEdges(part, placement));
  let labels = placed.map((_, index) => index);
  edges.forEach((own, a) => {
    edges.slice(0, a).forEach((other, b) => {
      if (labels[a] === labels[b] || !areNear(a, b)) return;
      const length = own.reduce((sum, first) => other.reduce((sum, second) => sum + sharedLength(first, second, kerf, slack), sum), 0);
      const [gone, kept = b] = [labels[a], labels[b]];
      if (length > 0 && length >= minLength - slack) labels = labels.map((label) => (label === gone ? kept : label));
    });
  });
  return labels;
}
