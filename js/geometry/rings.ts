/** What a caller does with a ring to draw it, or to hand it to other software. */
import type { Point, Ring, RingInput } from "../types.js";
import { checkRing, checkTolerance } from "./check.js";
import { type Edge, arcOf, chords, edgesOf } from "./edges.js";
import { type Pose, posed } from "./pose.js";
import { type Outlined, regionsOf } from "./regions.js";

/** A part's ring where a placement puts it, in the plate's coordinates. Mirroring negates its bulges. */
export function placeRing(ring: RingInput, placement: Pose): Ring {
  checkRing(ring, "ring");
  return posed(ring, placement);
}

/** The ring's corners, and points on its arcs whose chords keep within `tolerance` of them. */
export function flattenRing(ring: RingInput, tolerance: number): Point[] {
  checkRing(ring, "ring");
  checkTolerance(tolerance);
  return chords(ring, tolerance);
}

/** The ring as SVG path data, with true arcs, for a `<path>` or a `Path2D`. The coordinates stay as they are. */
export function ringToPath(ring: RingInput): string {
  return pathData(ring, "ring");
}

/** The outline, holes and pieces of a part or an offcut as SVG path data, to be filled by the rule `evenodd`. */
export function shapeToPath(shape: Outlined): string {
  const paths = regionsOf(shape).flatMap(({ outline, holes }, number) => {
    const owner = number === 0 ? "" : `pieces[${number - 1}].`;
    return [pathData(outline, `${owner}outline`), ...holes.map((hole, index) => pathData(hole, `${owner}holes[${index}]`))];
  });
  return paths.join("");
}

function pathData(ring: RingInput, path: string): string {
  checkRing(ring, path);
  const edges = edgesOf(ring);
  const [first, last] = [edges[0], edges.at(-1)];
  if (!first || !last) return "";
  // "Z" draws a straight last edge.
  const drawn = arcOf(last) ? edges : edges.slice(0, -1);
  return `M${first.from.join(" ")}${drawn.map(command).join("")}Z`;
}

function command(edge: Edge): string {
  const { to, bulge } = edge;
  const radius = arcOf(edge)?.radius;
  return radius ? `A${[radius, radius, 0, Number(Math.abs(bulge) > 1), Number(bulge > 0), ...to].join(" ")}` : `L${to.join(" ")}`;
}
