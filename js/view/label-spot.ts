import type { Point, Ring } from "../types.generated.js";
import { arcOf, edgesOf, pointOnArc } from "./edges.js";
import type { Figure } from "./figure.js";

/** The centre and radius of a large circle within a part's material. */
export interface Spot {
  at: Point;
  room: number;
}

/** A label needs only a rough spot, so both the outline and the search are coarse. */
const MOST_POINTS = 120;
const GRID = 13;

function roughPolygon(ring: Ring): Point[] {
  const points = edgesOf(ring).flatMap((edge) => {
    const arc = arcOf(edge);
    return arc ? [0, 1, 2, 3, 4, 5].map((sixth) => pointOnArc(arc, arc.start + (arc.sweep * sixth) / 6)) : [edge.from];
  });
  const stride = Math.ceil(points.length / MOST_POINTS);
  return points.filter((_, index) => index % stride === 0);
}

/** The distance to the nearest side: positive inside the material. */
function depth(polygons: Point[][], [x, y]: Point): number {
  let [inside, least] = [false, Infinity];
  for (const polygon of polygons) {
    let last = polygon.at(-1) ?? [0, 0];
    for (const point of polygon) {
      const [ax, ay, dx, dy] = [last[0] - x, last[1] - y, point[0] - last[0], point[1] - last[1]];
      if (ay > 0 !== ay + dy > 0 && ax - (ay * dx) / dy > 0) inside = !inside;
      const along = Math.max(0, Math.min(1, -(ax * dx + ay * dy) / (dx * dx + dy * dy || 1)));
      least = Math.min(least, (ax + along * dx) ** 2 + (ay + along * dy) ** 2);
      last = point;
    }
  }
  return Math.sqrt(least) * (inside ? 1 : -1);
}

const spots = new WeakMap<Figure, Spot>();

/** Where a part's name goes. The middle of its box will not do: it may be in a hole or a notch. */
export function labelSpot(figure: Figure): Spot {
  const known = spots.get(figure);
  if (known) return known;
  const { box, source } = figure;
  const polygons = [source.outline, ...(source.holes ?? []).slice(0, MOST_POINTS)].map(roughPolygon);
  let best: Spot = { at: figure.centre, room: depth(polygons, figure.centre) };
  for (let cell = 0; cell < GRID * GRID; cell++) {
    const [column, row] = [(cell % GRID) + 0.5, Math.floor(cell / GRID) + 0.5];
    const at: Point = [box.x + (box.width * column) / GRID, box.y + (box.height * row) / GRID];
    const room = depth(polygons, at);
    if (room > best.room * 1.05) best = { at, room };
  }
  spots.set(figure, best);
  return best;
}
