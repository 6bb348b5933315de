/** Checks of the arguments that never reach the engine, with errors worded as the engine's are. */
import { refuse } from "../error.js";
import type { RingInput, VertexInput } from "../types.js";
import { numbersOf } from "./edges.js";

export function checkRing(ring: RingInput, path: string): void {
  if (!Array.isArray(ring)) refuse(path, "must be a list of vertices");
  const isVertex = (vertex: VertexInput): boolean => Object(vertex) === vertex && numbersOf(vertex).every(Number.isFinite);
  const index = ring.findIndex((vertex: VertexInput) => !isVertex(vertex));
  if (index >= 0) refuse(`${path}[${index}]`, "must be [x, y], [x, y, bulge] or { x, y, bulge }, of finite numbers");
}

export function checkTolerance(tolerance: number): void {
  if (!(Number.isFinite(tolerance) && tolerance > 0)) refuse("tolerance", "must be a length above 0");
}
