import type { Point, RingInput, Vertex, VertexInput } from "../types.js";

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

/** In radians. It bounds the number of chords where the tolerance is lost in the radius's rounding. */
const LEAST_CHORD_ANGLE = 1e-4;

/** The numbers of a vertex in any form. A missing coordinate is NaN. */
export function numbersOf(vertex: VertexInput): [x: number, y: number, bulge: number] {
  if ("x" in vertex) return [vertex.x, vertex.y, vertex.bulge ?? 0];
  return [vertex[0] ?? NaN, vertex[1] ?? NaN, vertex[2] ?? 0];
}

/** A vertex as the engine writes it: with a bulge only where there is an arc. */
export function vertexAt([x, y]: Point, bulge: number): Vertex {
  return bulge === 0 ? [x, y] : [x, y, bulge];
}

export function edgesOf(ring: RingInput, closed = true): Edge[] {
  const edges = ring.map(numbersOf).map(([x, y, bulge], index, vertices): Edge => {
    const [nextX, nextY] = vertices[(index + 1) % vertices.length] ?? [x, y];
    return { from: [x, y], to: [nextX, nextY], bulge };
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

/** Points on the ring whose chords keep within `tolerance` of it. They are those of `Ring::chords` in the engine. */
export function chords(ring: RingInput, tolerance: number): Point[] {
  const points: Point[] = [];
  for (const edge of edgesOf(ring)) {
    points.push(edge.from);
    const arc = arcOf(edge);
    if (!arc) continue;
    const step = Math.max(4 * Math.asin(Math.sqrt(Math.min(tolerance / arc.radius, 1) / 2)), LEAST_CHORD_ANGLE);
    const count = Math.max(Math.ceil(Math.abs(arc.sweep) / step), 2);
    for (let k = 1; k < count; k++) points.push(pointOnArc(arc, arc.start + arc.sweep * (k / count)));
  }
  return points;
}
