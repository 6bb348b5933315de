import type { Placement, Point } from "../types.js";
import { RADIANS_PER_DEGREE, toPlate, turnedTo } from "../geometry/pose.js";
import { nearestRotation, nextRotation } from "./rotations.js";
import type { Item } from "./scene.js";

/** A part turned by hand catches on multiples of `CATCH_EVERY` degrees from within `CATCH_WITHIN`. */
const [CATCH_EVERY, CATCH_WITHIN] = [15, 2.5];

export function shifted({ placement }: Item, dx: number, dy: number): Placement {
  return { ...placement, x: placement.x + dx, y: placement.y + dy };
}

/** The part turned about its middle so that its handle points at a point of the plate, as far as its rule allows. */
export function aimed({ placement, figure, part }: Item, [x, y]: Point): Placement {
  const centre = toPlate(placement, figure.centre);
  const angle = Math.atan2(y - centre[1], x - centre[0]) / RADIANS_PER_DEGREE - 90;
  const round = Math.round(angle / CATCH_EVERY) * CATCH_EVERY;
  const wanted = Math.abs(round - angle) < CATCH_WITHIN ? round : Math.round(angle * 10) / 10;
  return turnedTo(placement, nearestRotation(part.rotations, wanted), figure.centre);
}

/** The part turned about its middle by `degrees`, or on to the next rotation that its rule allows. */
export function turned({ placement, figure, part }: Item, degrees: number): Placement {
  return turnedTo(placement, nextRotation(part.rotations, placement.rotation, degrees), figure.centre);
}
