import type { Area, PartInput, PlacementInput, Point, RingInput } from "../types.js";
import { boxAround } from "./box.js";
import { arcOf, edgesOf, pointOnArc } from "./edges.js";
import { posed } from "./pose.js";

const QUARTER = Math.PI / 2;

/** The least box around a ring, arcs included. */
export function ringBox(ring: RingInput): Area {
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

/** The box of a part or an offcut in its own coordinates, and its area less its holes. */
export function measurePart(part: Pick<PartInput, "outline" | "holes">): Area & { area: number } {
  const holes = (part.holes ?? []).reduce((sum, hole) => sum + ringArea(hole), 0);
  return { ...ringBox(part.outline), area: ringArea(part.outline) - holes };
}

/** The least box around a placed part, on the true curves. */
export function placementBox(part: Pick<PartInput, "outline">, placement: PlacementInput): Area {
  return ringBox(posed(part.outline, placement));
}
