/** SVG path data as outlines with holes. */
import { NestError, refuse } from "../error.js";
import { LIMITS } from "../limits.generated.js";
import type { Area, Ring } from "../types.js";
import { boxAround, boxContains } from "./box.js";
import { checkTolerance } from "./check.js";
import { chords, vertexAt } from "./edges.js";
import { ringArea, ringBox } from "./measure.js";
import { readPathData } from "./path-data.js";
import { Region } from "./region.js";
import type { Segment } from "./segments.js";

/** What a part or an offcut needs besides its `id`. */
export interface Shape {
  outline: Ring;
  holes: Ring[];
}

/** Of the path's longer side. It is a tenth of a job's default, because these chords end up in the cut file. */
const DEFAULT_TOLERANCE = 1e-4;

/** Points this share of the path's longer side apart are one point. Relative commands add up rounding errors. */
const SAME_POINT = 1e-9;

/** How many of a ring's points vote on whether it is inside another, since a few may touch that one. */
const VOTES = 9;

/**
 * The shapes that SVG path data encloses, the largest first. Its numbers are job units, and are neither scaled nor
 * flipped. Circular arcs stay arcs; other curves become chords within `tolerance`, by default 1/10,000 of the path's
 * longer side. A subpath inside another is a hole, and one inside a hole is a shape of its own.
 */
export function pathToShapes(path: string, tolerance?: number): [Shape, ...Shape[]] {
  if (typeof path !== "string") refuse("path", 'must be SVG path data, such as "M0 0H40V30Z"');
  if (tolerance !== undefined) checkTolerance(tolerance);
  const subpaths = readPathData(path);
  const size = longerSide(boxAround(subpaths.flat().flatMap(({ from, curve }) => (curve ? [from, curve.at(0.5)] : [from]))));
  const rings = size > 0 ? ringsOf(subpaths, tolerance ?? DEFAULT_TOLERANCE * size, SAME_POINT * size) : [];
  const [largest, ...others] = nested(rings);
  return largest ? [largest, ...others] : refuse("path", "encloses nothing. Check that it draws a closed shape");
}

function longerSide({ width, height }: Area): number {
  return Math.max(width, height);
}

/** The subpaths that can have an area, without their edges of no length. */
function ringsOf(subpaths: Segment[][], tolerance: number, samePoint: number): Ring[] {
  const chordCount = ({ curve }: Segment): number => Math.max(1, Math.ceil(Math.sqrt((curve?.bend ?? 0) / (8 * tolerance))));
  const total = subpaths.flat().reduce((sum, segment) => sum + chordCount(segment), 0);
  if (!(total <= LIMITS.jobVertices)) {
    const message = `path makes ${total} vertices, and the limit is ${LIMITS.jobVertices}. Raise the tolerance, or simplify it.`;
    throw new NestError("limit-exceeded", "path", message);
  }
  const verticesOf = (segment: Segment): Ring => {
    const [{ from, bulge, curve }, length] = [segment, chordCount(segment)];
    return curve ? Array.from({ length }, (_, k) => curve.at(k / length)) : [vertexAt(from, bulge)];
  };
  const withoutRepeats = (ring: Ring): Ring =>
    ring.filter(([x, y], index) => {
      const [nextX, nextY] = ring[(index + 1) % ring.length] ?? [x, y];
      return Math.hypot(nextX - x, nextY - y) > samePoint;
    });
  const rings = subpaths.map((segments) => withoutRepeats(segments.flatMap(verticesOf)));
  return rings.filter((ring) => ring.length > 2 || ring.some((vertex) => vertex.length > 2));
}

interface Contour {
  box: Area;
  region: Region;
  /** The shape that it is the outline of, unless it is a hole. */
  shape: Shape | undefined;
}

/** Sorts rings into outlines and holes, by the even-odd rule. */
function nested(rings: Ring[]): Shape[] {
  const contours: Contour[] = [];
  for (const { ring } of rings.map((ring) => ({ ring, area: ringArea(ring) })).sort((a, b) => b.area - a.area)) {
    const box = ringBox(ring);
    const polygon = chords(ring, DEFAULT_TOLERANCE * longerSide(box));
    const voters = polygon.filter((_, index) => index % Math.ceil(polygon.length / VOTES) === 0);
    const isAround = (outer: Contour): boolean =>
      2 * voters.filter((point) => boxContains(outer.box, point) && outer.region.contains(point)).length > voters.length;
    const owner = contours.findLast(isAround)?.shape;
    owner?.holes.push(ring);
    contours.push({ box, region: new Region([polygon]), shape: owner ? undefined : { outline: ring, holes: [] } });
  }
  return contours.flatMap(({ shape }) => shape ?? []);
}
