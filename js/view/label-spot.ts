/** Where a part's name goes. These are the steps of `src/files/label.rs`, so that the view matches the cut files. */
import { chords, encloses } from "../geometry/edges.js";
import type { Point } from "../types.js";
import type { Figure } from "./figure.js";

/** The centre and radius of a large circle within a part's material. */
export interface Spot {
  at: Point;
  room: number;
}

/** Each round tries GRID by GRID points, in the two cells' width around the best of the round before. */
const GRID = 13;
const ROUNDS = 3;
/** Of the part's longer side. */
const TOLERANCE = 1e-3;
/** A spot must have this share more room to win, so that among equals the label stays in the middle. */
const LEAST_GAIN = 0.01;

/** The distance to the nearest side, negative outside the material; or -Infinity once it cannot be above `toBeat`. */
function roomAt(polygons: Point[][], point: Point, toBeat: number): number {
  const inside = polygons.filter((polygon) => encloses(polygon, point)).length % 2 === 1;
  if (!inside && toBeat >= 0) return -Infinity;
  const tooNear = toBeat > 0 ? toBeat ** 2 : -1;
  let least = Infinity;
  for (const polygon of polygons) {
    let last = polygon.at(-1) ?? point;
    for (const next of polygon) {
      least = Math.min(least, squaredDistance(point, last, next));
      if (least <= tooNear) return -Infinity;
      last = next;
    }
  }
  return Math.sqrt(least) * (inside ? 1 : -1);
}

function squaredDistance(point: Point, a: Point, b: Point): number {
  const x = point[0] - a[0];
  const y = point[1] - a[1];
  const dx = b[0] - a[0];
  const dy = b[1] - a[1];
  const along = Math.max(0, Math.min(1, (x * dx + y * dy) / (dx * dx + dy * dy || 1)));
  return (x - along * dx) ** 2 + (y - along * dy) ** 2;
}

function findSpot({ box, centre, source }: Figure): Spot {
  const tolerance = TOLERANCE * Math.max(box.width, box.height);
  const polygons = [source.outline, ...(source.holes ?? [])].map((ring) => chords(ring, tolerance));
  let best: Spot = { at: centre, room: roomAt(polygons, centre, -Infinity) };
  let window = box;
  for (let round = 0; round < ROUNDS; round++) {
    const [across, up] = [window.width / GRID, window.height / GRID];
    for (let cell = 0; cell < GRID * GRID; cell++) {
      const at: Point = [window.x + across * ((cell % GRID) + 0.5), window.y + up * (Math.floor(cell / GRID) + 0.5)];
      const toBeat = best.room + LEAST_GAIN * Math.abs(best.room);
      const room = roomAt(polygons, at, toBeat);
      if (room > toBeat) best = { at, room };
    }
    window = { x: best.at[0] - across, y: best.at[1] - up, width: 2 * across, height: 2 * up };
  }
  return best;
}

const spots = new WeakMap<Figure, Spot>();

/** The middle of a part's box will not do for its name: that may be in a hole or a notch. */
export function labelSpot(figure: Figure): Spot {
  const spot = spots.get(figure) ?? findSpot(figure);
  spots.set(figure, spot);
  return spot;
}
