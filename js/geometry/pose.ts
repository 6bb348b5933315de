import type { Placement, PlacementInput, Point, Ring, RingInput } from "../types.js";
import { numbersOf, vertexAt } from "./edges.js";

export type Pose = Omit<PlacementInput, "part"> & { part?: string };

/** Takes (x, y) to (a x + c y + e, b x + d y + f), as in SVG's `matrix()`, a canvas's `transform()` and `DOMMatrix`. */
export type Matrix = [a: number, b: number, c: number, d: number, e: number, f: number];

export const RADIANS_PER_DEGREE = Math.PI / 180;

/** What takes a part's own coordinates to the plate's: mirror, then rotate, then move. */
export function placementMatrix({ x, y, rotation, mirrored }: Pose): Matrix {
  const angle = rotation * RADIANS_PER_DEGREE;
  // Quarter turns are exact, so that whole coordinates stay whole.
  const exact = (value: number): number => (rotation % 90 === 0 ? Math.round(value) : value);
  const [cos, sin] = [exact(Math.cos(angle)), exact(Math.sin(angle))];
  const sense = mirrored ? -1 : 1;
  // Adding zero turns -0 into 0.
  return [sense * cos + 0, sense * sin + 0, -sin + 0, cos + 0, x, y];
}

function transformed([a, b, c, d, e, f]: Matrix, x: number, y: number): Point {
  return [a * x + c * y + e, b * x + d * y + f];
}

/** Takes a point of the part to the plate. */
export function toPlate(pose: Pose, [x, y]: Point): Point {
  return transformed(placementMatrix(pose), x, y);
}

/** Takes a ring of the part to the plate. A mirror turns each arc the other way. */
export function posed(ring: RingInput, pose: Pose): Ring {
  const matrix = placementMatrix(pose);
  return ring.map(numbersOf).map(([x, y, bulge]) => vertexAt(transformed(matrix, x, y), pose.mirrored ? -bulge : bulge));
}

/** The inverse of `toPlate`. */
export function toPart(pose: Pose, [x, y]: Point): Point {
  const [across, up] = toPlate({ x: 0, y: 0, rotation: -pose.rotation }, [x - pose.x, y - pose.y]);
  return [pose.mirrored ? -across : across, up];
}

/** The placement at another rotation, with the part's point `pivot` staying where it is. */
export function turnedTo(placement: Placement, rotation: number, pivot: Point): Placement {
  const [x, y] = toPlate(placement, pivot);
  const [dx, dy] = toPlate({ ...placement, x: 0, y: 0, rotation }, pivot);
  return { ...placement, rotation, x: x - dx, y: y - dy };
}
