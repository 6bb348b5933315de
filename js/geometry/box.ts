import type { Area, Point } from "../types.js";

/** The least box around the points; an empty one at the origin for none. */
export function boxAround(points: readonly Point[]): Area {
  if (points.length === 0) return { x: 0, y: 0, width: 0, height: 0 };
  let [left, bottom, right, top] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const [x, y] of points) {
    left = Math.min(left, x);
    right = Math.max(right, x);
    bottom = Math.min(bottom, y);
    top = Math.max(top, y);
  }
  return { x: left, y: bottom, width: right - left, height: top - bottom };
}

export function centreOf(box: Area): Point {
  return [box.x + box.width / 2, box.y + box.height / 2];
}

export function boxContains(box: Area, [x, y]: Point): boolean {
  return x >= box.x && x <= box.x + box.width && y >= box.y && y <= box.y + box.height;
}
