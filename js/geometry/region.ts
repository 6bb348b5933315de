import type { Area, Point } from "../types.js";
import { boxAround } from "./box.js";

/** Sides that follow each other, and the box around them. */
interface Run {
  sides: { a: Point; b: Point }[];
  box: Area;
}

/** What polygons enclose by the even-odd rule. A query passes over each run of sides whose box is too far to matter. */
export class Region {
  readonly #runs: Run[] = [];

  constructor(polygons: Point[][]) {
    for (const polygon of polygons) {
      const sides = polygon.map((a, index) => ({ a, b: polygon[(index + 1) % polygon.length] ?? a }));
      // This length makes the boxes to look at about as many as the sides.
      const length = Math.ceil(Math.sqrt(sides.length) / 2);
      for (let start = 0; start < sides.length; start += length) {
        const run = sides.slice(start, start + length);
        this.#runs.push({ sides: run, box: boxAround(run.flatMap(({ a, b }) => [a, b])) });
      }
    }
  }

  contains([x, y]: Point): boolean {
    let inside = false;
    for (const { sides, box } of this.#runs) {
      // The margin is for the rounding in a box's height.
      if (y < box.y || y > box.y + 2 * box.height) continue;
      for (const { a, b } of sides) {
        const straddles = a[1] > y !== b[1] > y;
        if (straddles && (b[0] - a[0]) * (y - a[1]) > (b[1] - a[1]) * (x - a[0]) === b[1] > a[1]) inside = !inside;
      }
    }
    return inside;
  }

  /** The distance to the nearest side: positive inside, and negative outside. */
  depth(point: Point): number {
    let least = Infinity;
    for (const { sides } of this.#runs) {
      if (sides[0]) least = Math.min(least, squaredToSide(point, sides[0].a, sides[0].b));
    }
    for (const { sides, box } of this.#runs) {
      if (squaredToBox(point, box) >= least) continue;
      for (const { a, b } of sides) least = Math.min(least, squaredToSide(point, a, b));
    }
    return Math.sqrt(least) * (this.contains(point) ? 1 : -1);
  }
}

function squaredToBox(point: Point, { x, y, width, height }: Area): number {
  const dx = Math.max(x - point[0], 0, point[0] - x - width);
  const dy = Math.max(y - point[1], 0, point[1] - y - height);
  return dx * dx + dy * dy;
}

function squaredToSide(point: Point, a: Point, b: Point): number {
  const x = point[0] - a[0];
  const y = point[1] - a[1];
  const dx = b[0] - a[0];
  const dy = b[1] - a[1];
  const along = Math.max(0, Math.min(1, (x * dx + y * dy) / (dx * dx + dy * dy || 1)));
  return (x - along * dx) ** 2 + (y - along * dy) ** 2;
}
