import type { Point, Vertex } from "../types.generated.js";

export interface Edge {
  from: Point;
  to: Point;
  bulge: number;
}

/** Angles are radians; `sweep` is positive counter-clockwise. */
export interface Arc {
  centre: Point;
  radius: number;
  start: number;
  sweep: number;
}

/** Under this bulge an arc leaves its chord by less than a millionth of the chord. */
const STRAIGHT_BULGE = 1e-6;

export function edgesOf(vertices: readonly Vertex[], closed = true): Edge[] {
  const edges = vertices.map((vertex, index): Edge => {
    const next = vertices[(index + 1) % vertices.length] ?? vertex;
    return { from: [vertex[0], vertex[1]], to: [next[0], next[1]], bulge: vertex[2] ?? 0 };
  });
  return closed ? edges : edges.slice(0, -1);
}

/** The edge's arc, or nothing for a straight edge. */
export function arcOf({ from, to, bulge }: Edge): Arc | undefined {
  const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
  if (Math.abs(bulge) < STRAIGHT_BULGE || (dx === 0 && dy === 0)) return undefined;
  const aside = (1 - bulge * bulge) / (4 * bulge);
  const centre: Point = [from[0] + dx / 2 - dy * aside, from[1] + dy / 2 + dx * aside];
  const [rx, ry] = [from[0] - centre[0], from[1] - centre[1]];
  return { centre, radius: Math.hypot(rx, ry), start: Math.atan2(ry, rx), sweep: 4 * Math.atan(bulge) };
}

export function pointOnArc({ centre, radius }: Arc, angle: number): Point {
  return [centre[0] + radius * Math.cos(angle), centre[1] + radius * Math.sin(angle)];
}
