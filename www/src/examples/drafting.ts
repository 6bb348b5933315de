import type { Mark, Point, Ring, Vertex } from "nestwright";
import { circle } from "../project/shapes";

/** A polygon's corner and the radius that rounds it. */
export type Corner = [x: number, y: number, radius?: number];

const short = (value: number): number => Number(value.toFixed(4));

/** A polygon with its corners rounded by true arcs; `radius` applies where a corner gives none. */
export function rounded(corners: Corner[], radius = 0): Ring {
  return corners.flatMap(([x, y, own = radius], index): Vertex[] => {
    if (own === 0) return [[x, y]];
    const [before = [x, y], after = [x, y]] = [corners.at(index - 1), corners[(index + 1) % corners.length]];
    const [arriving, leaving] = [Math.atan2(y - before[1], x - before[0]), Math.atan2(after[1] - y, after[0] - x)];
    const turn = Math.atan2(Math.sin(leaving - arriving), Math.cos(leaving - arriving));
    const setback = own * Math.tan(Math.abs(turn) / 2);
    return [
      [short(x - setback * Math.cos(arriving)), short(y - setback * Math.sin(arriving)), short(Math.tan(turn / 4))],
      [short(x + setback * Math.cos(leaving)), short(y + setback * Math.sin(leaving))],
    ];
  });
}

export function roundedBox(x: number, y: number, width: number, height: number, radius: number): Ring {
  return rounded(
    [
      [x, y],
      [x + width, y],
      [x + width, y + height],
      [x, y + height],
    ],
    radius,
  );
}

/** A level slot whose left end is centred on (x, y). */
export function slot(x: number, y: number, length: number, width: number): Ring {
  return [
    [x, y - width / 2],
    [x + length, y - width / 2, 1],
    [x + length, y + width / 2],
    [x, y + width / 2, 1],
  ];
}

/** Holes evenly spaced around the origin. */
export function boltCircle(count: number, pitchDiameter: number, diameter: number): Ring[] {
  return Array.from({ length: count }, (_, index) => {
    const angle = ((index + 0.5) / count) * 2 * Math.PI;
    const [x, y] = [Math.cos(angle), Math.sin(angle)].map((unit) => Math.round(unit * pitchDiameter * 4) / 8);
    return circle(x ?? 0, y ?? 0, diameter);
  });
}

export function line(layer: string, ...path: Point[]): Mark {
  return { kind: "path", path, layer };
}
