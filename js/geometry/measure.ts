import type { Area, Part, Placement, Point, Ring } from "../types.generated.js";
import { boxAround } from "./box.js";
import { arcOf, edgesOf, pointOnArc } from "./edges.js";
import { toPlate } from "./pose.js";

const QUARTER = Math.PI / 2;

/** The least box around a ring, arcs included. */
export function ringBox(ring: Ring): Area {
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
  return boxAround(extremes);
}

function ringArea(ring: Ring): number {
  const [x, y] = ring[0] ?? [0, 0];
  let doubled = 0;
  for (const edge of edgesOf(ring)) {
    doubled += (edge.from[0] - x) * (edge.to[1] - y) - (edge.to[0] - x) * (edge.from[1] - y);
    const arc = arcOf(edge);
    if (arc) doubled += arc.radius ** 2 * (arc.sweep - Math.sin(arc.sweep));
  }
  return Math.abs(doubled / 2);
}

/** The box of a part or an offcut in its own coordinates, and its area less its holes. */
export function measurePart(part: Pick<Part, "outline" | "holes">): Area & { area: number } {
  const holes = (part.holes ?? []).reduce((sum, hole) => sum + ringArea(hole), 0);
  return { ...ringBox(part.outline), area: ringArea(part.outline) - holes };
}

/** The least box around a placed part, on the true curves. */
export function placementBox(part: Pick<Part, "outline">, placement: Placement): Area {
  const sense = placement.mirrored ? -1 : 1;
  return ringBox(part.outline.map(([x, y, bulge]) => [...toPlate(placement, [x, y]), sense * (bulge ?? 0)]));
}
