import type { Placement, Point } from "../types.generated.js";

export type Pose = Omit<Placement, "part">;

export const RADIANS_PER_DEGREE = Math.PI / 180;

/** Takes a point of the part to the plate: mirror, then rotate, then move. */
export function toPlate(pose: Pose, [x, y]: Point): Point {
  const angle = pose.rotation * RADIANS_PER_DEGREE;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const across = pose.mirrored ? -x : x;
  return [pose.x + across * cos - y * sin, pose.y + across * sin + y * cos];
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
