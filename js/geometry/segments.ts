/** The kinds of segment that SVG path data has. */
import type { Point } from "../types.js";
import { RADIANS_PER_DEGREE } from "./pose.js";

/** A curve that a ring can only approximate. */
export interface Curve {
  /** The point at `t`, from 0 to 1. */
  at(t: number): Point;
  /** A bound on the second derivative: a chord over a step `h` of `t` strays by at most `bend` h² / 8. */
  bend: number;
}

/** From a point to the start of the next segment: a line, a circular arc with a `bulge`, or a `curve`. */
export interface Segment {
  from: Point;
  bulge: number;
  curve?: Curve;
}

/** Radii that differ by less than this share are one circle's, and a chord this near the diameter is the diameter. */
const ROUNDING = 1e-12;

/** A quadratic or cubic Bézier curve, through its first control point and its last. */
export function bezier(from: Point, ...rest: Point[]): Segment {
  const controls = [from, ...rest];
  const pairwise = (points: Point[], join: (a: number, b: number) => number): Point[] =>
    points.slice(1).map((b, index) => {
      const a = points[index] ?? b;
      return [join(a[0], b[0]), join(a[1], b[1])];
    });
  const differences = (points: Point[]): Point[] => pairwise(points, (a, b) => b - a);
  const degree = rest.length;
  const bend = degree * (degree - 1) * Math.max(...differences(differences(controls)).map(([x, y]) => Math.hypot(x, y)));
  // De Casteljau's algorithm.
  const at = (t: number): Point => rest.reduce((points: Point[]) => pairwise(points, (a, b) => a + (b - a) * t), controls)[0] ?? from;
  return { from, bulge: 0, curve: { at, bend } };
}

/** The parameters of an `A` command. `rotation` is in degrees, and `positive` is its sweep flag. */
export interface EllipticalArc {
  radii: Point;
  rotation: number;
  large: boolean;
  positive: boolean;
}

/** An `A` command. Radii too small to span the ends are scaled up, and a radius of 0 makes a line, as SVG says. */
export function ellipticalArc(from: Point, to: Point, { radii, rotation, large, positive }: EllipticalArc): Segment {
  const [rx, ry] = [Math.abs(radii[0]), Math.abs(radii[1])];
  const [cos, sin] = [Math.cos(rotation * RADIANS_PER_DEGREE), Math.sin(rotation * RADIANS_PER_DEGREE)];
  const [dx, dy] = [(to[0] - from[0]) / 2, (to[1] - from[1]) / 2];
  // Half the chord, in the frame where the ellipse is a circle of radius 1.
  const [u, v] = [(dx * cos + dy * sin) / rx, (dy * cos - dx * sin) / ry];
  const half = Math.hypot(u, v);
  if (rx === 0 || ry === 0 || half === 0) return { from, bulge: 0 };

  const minor = half > 1 - ROUNDING ? 1 : half / (1 + Math.sqrt(1 - half * half));
  const bulge = (large ? 1 / minor : minor) * (positive ? 1 : -1);
  if (Math.abs(rx - ry) <= ROUNDING * rx) return { from, bulge };

  const [sweep, radius] = [4 * Math.atan(bulge), Math.max(half, 1)];
  const start = Math.atan2(v, u) - sweep / 2 - (Math.sign(sweep) * Math.PI) / 2;
  const at = (t: number): Point => {
    const angle = start + sweep * t;
    const [x, y] = [radius * rx * (Math.cos(angle) - Math.cos(start)), radius * ry * (Math.sin(angle) - Math.sin(start))];
    return [from[0] + x * cos - y * sin, from[1] + x * sin + y * cos];
  };
  return { from, bulge: 0, curve: { at, bend: radius * Math.max(rx, ry) * sweep ** 2 } };
}
