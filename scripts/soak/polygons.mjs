// Gaps and overlaps of flattened shapes, by brute force and scan lines: another method than the engine's own check.
/** @import { Placement, Point, Ring } from "../../js/types.generated.js" */
/** @typedef {[x0: number, y0: number, x1: number, y1: number]} Span A segment, or a box by its corners. */
/** @typedef {{ edges: Span[], box: Span, error: number }} Region Even-odd material, within `error` of the true curves. */

/** The most that a chord leaves its arc, as a share of the distance between the arc's ends. */
const FLATNESS = 1e-4;

/** @param {Ring[]} rings @param {Omit<Placement, "part">} placement @returns {Region} */
export function region(rings, placement = { x: 0, y: 0, rotation: 0 }) {
  const [angle, flip] = [(placement.rotation * Math.PI) / 180, placement.mirrored ? -1 : 1];
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  /** @type {Region} */
  const made = { edges: [], box: [Infinity, Infinity, -Infinity, -Infinity], error: 0 };
  for (const ring of rings) {
    /** @type {Point[]} */
    const points = [];
    const add = (/** @type {number} */ x, /** @type {number} */ y) =>
      points.push([flip * x * cos - y * sin + placement.x, flip * x * sin + y * cos + placement.y]);
    ring.forEach(([x, y, bulge = 0], index) => {
      const [u, v] = ring[(index + 1) % ring.length] ?? [x, y];
      const sweep = 4 * Math.atan(bulge);
      const count = Math.ceil(Math.abs(sweep) / Math.sqrt(16 * FLATNESS * Math.abs(Math.sin(sweep / 2))));
      add(x, y);
      if (bulge) made.error = Math.max(made.error, Math.hypot(u - x, v - y) * Math.min(FLATNESS, Math.abs(bulge)));
      // The chord to each point is the whole chord, shortened and turned, which needs no centre.
      for (let k = 1; k < count; k++) {
        const [share, turn] = [Math.sin((sweep * k) / count / 2) / Math.sin(sweep / 2), (sweep * (k / count - 1)) / 2];
        const [c, s] = [share * Math.cos(turn), share * Math.sin(turn)];
        add(x + (u - x) * c - (v - y) * s, y + (u - x) * s + (v - y) * c);
      }
    });
    points.forEach(([x, y], index) => {
      made.edges.push([x, y, ...(points[(index + 1) % points.length] ?? /** @type {Point} */ ([x, y]))]);
      made.box = [Math.min(made.box[0], x), Math.min(made.box[1], y), Math.max(made.box[2], x), Math.max(made.box[3], y)];
    });
  }
  return made;
}

/** Whether the boxes of two spans are within `reach`. @param {Span} a @param {Span} b @param {number} reach */
export function near(a, b, reach) {
  return (
    Math.min(a[0], a[2]) - reach <= Math.max(b[0], b[2]) &&
    Math.min(b[0], b[2]) - reach <= Math.max(a[0], a[2]) &&
    Math.min(a[1], a[3]) - reach <= Math.max(b[1], b[3]) &&
    Math.min(b[1], b[3]) - reach <= Math.max(a[1], a[3])
  );
}

/** @param {number} x @param {number} y @param {Span} edge */
function distance(x, y, edge) {
  const [dx, dy, px, py] = [edge[2] - edge[0], edge[3] - edge[1], x - edge[0], y - edge[1]];
  const share = Math.min(1, Math.max(0, (px * dx + py * dy) / (dx * dx + dy * dy) || 0));
  return Math.sqrt((px - share * dx) ** 2 + (py - share * dy) ** 2);
}

/** The Y at which two segments cross, if they do. @param {Span} a @param {Span} b */
function crossing(a, b) {
  const side = (/** @type {Span} */ e, /** @type {number} */ x, /** @type {number} */ y) => (e[2] - e[0]) * (y - e[1]) - (e[3] - e[1]) * (x - e[0]);
  const [from, to] = [side(b, a[0], a[1]), side(b, a[2], a[3])];
  if (from * to < 0 && side(a, b[0], b[1]) * side(a, b[2], b[3]) < 0) return a[1] + ((a[3] - a[1]) * from) / (from - to);
}

/** The X of the middle of each stretch that both regions have at `y`. @param {Region} a @param {Region} b @param {number} y */
function sharedAt(a, b, y) {
  const cuts = [a, b].flatMap(({ edges }, which) =>
    edges.filter((e) => e[1] <= y !== e[3] <= y).map((e) => ({ which, x: e[0] + ((e[2] - e[0]) * (y - e[1])) / (e[3] - e[1]) })),
  );
  let inside = 0;
  return cuts
    .sort((p, q) => p.x - q.x)
    .flatMap((cut, index) => ((inside ^= 1 << cut.which) === 3 ? [(cut.x + (cuts[index + 1] ?? cut).x) / 2] : []));
}

/** Says how two regions miss the `required` gap by more than `slack`, if they do. @param {Region} a @param {Region} b @param {number} required @param {number} slack */
export function shortfall(a, b, required, slack) {
  const allowed = slack + a.error + b.error;
  if (!near(a.box, b.box, required - slack)) return undefined;
  const [reach, limit] = [Math.max(0, required - allowed), required - allowed];
  const [low, high] = [Math.max(a.box[1], b.box[1]), Math.min(a.box[3], b.box[3])];
  const theirs = b.edges.filter((edge) => near(edge, a.box, reach));
  const ours = a.edges.filter((edge) => near(edge, b.box, reach));
  const levels = new Set([low, high, ...[...ours, ...theirs].flatMap((edge) => [edge[1], edge[3]])]);
  for (const e of ours) {
    for (const f of theirs.filter((edge) => near(e, edge, reach))) {
      const y = crossing(e, f);
      const gap = Math.min(distance(e[0], e[1], f), distance(e[2], e[3], f), distance(f[0], f[1], e), distance(f[2], f[3], e));
      if (y !== undefined && limit > 0) return `cross at y = ${y}`;
      if (gap < limit) return `are ${gap} apart, of ${required}`;
      if (y !== undefined) levels.add(y);
    }
  }
  // Between two levels no edge ends or crosses another, so one scan line meets every piece that is shared.
  const sorted = [...levels].filter((y) => y >= low && y <= high).sort((p, q) => p - q);
  for (let index = 1; index < sorted.length; index++) {
    const y = ((sorted[index - 1] ?? low) + (sorted[index] ?? high)) / 2;
    for (const x of sharedAt(a, b, y)) {
      const depthIn = (/** @type {Region} */ { edges }) => edges.reduce((least, edge) => Math.min(least, distance(x, y, edge)), Infinity);
      if (depthIn(a) + depthIn(b) > allowed) return `overlap at (${x}, ${y})`;
    }
  }
  return undefined;
}
