import type { Area, PlacementInput, Point, RingInput } from "../types.js";
import { boxAround } from "./box.js";
import { arcOf, edgesOf, pointOnArc } from "./edges.js";
import { posed } from "./pose.js";
import { type Outlined, regionsOf } from "./regions.js";

const QUARTER = Math.PI / 2;

/** A ring's vertices, and the points where its arcs reach furthest along an axis. */
function extremesOf(ring: RingInput): Point[] {
  const extremes: Point[] = [];
  for (const edge of edgesOf(ring)) {
    extremes.push(edge.from);
    const arc = arcOf(edge);
    if (!arc) continue;
    const low = Math.min(arc.start, arc.start + arc.sweep);
    for (let quarter = Math.ceil(low / QUARTER); quarter * QUARTER <= low + Math.abs(arc.sweep); quarter++) {
      extremes.push(pointOnArc(arc, quarter * QUARTER));
    }
  }
  return extremes;
}

/** The least box around a ring, arcs included. */
export function ringBox(ring: RingInput): Area {
  return boxAround(extremesOf(ring));
}

export function ringArea(ring: RingInput): number {
  const edges = edgesOf(ring);
  const [x, y] = edges[0]?.from ?? [0, 0];
  let doubled = 0;
  for (const edge of edges) {
    doubled += (edge.from[0] - x) * (edge.to[1] - y) - (edge.to[0] - x) * (edge.from[1] - y);
    const arc = arcOf(edge);
    if (arc) doubled += arc.radius ** 2 * (arc.sweep - Math.sin(arc.sweep));
  }
  return Math.abs(doubled / 2);
}

/** The least box around several rings. */
export function ringsBox(rings: readonly RingInput[]): Area {
  return boxAround(rings.flatMap(extremesOf));
}

/** The box of a part or an offcut in its own coordinates, and its area less its holes. Both count its pieces. */
export function measurePart(part: Outlined): Area & { area: number } {
  const regions = regionsOf(part);
  const areas = regions.map(({ outline, holes }) => ringArea(outline) - holes.reduce((sum, hole) => sum + ringArea(hole), 0));
  return { ...ringsBox(regions.map(({ outline }) => outline)), area: areas.reduce((sum, area) => sum + area) };
}

/** The least box around a placed part and its pieces, on the true curves. */
export function placementBox(part: Outlined, placement: PlacementInput): Area {
  return ringsBox(regionsOf(part).map(({ outline }) => posed(outline, placement)));
}
