/** A long list of vertices crosses to a worker, and into the wasm, as one typed array. `src/wasm/argument.rs` reads it. */

// Shorter lists gain nothing.
const LEAST_PACKED = 16;

/** A Map, since that survives `postMessage` and a snapshot holds no other. A missing bulge is NaN. */
type Packed = Map<"vertices", Float64Array>;

/** The keys of a vertex that is an object. */
export const VERTEX_KEYS = ["x", "y", "bulge"];

/** The entries of what may be a vertex. An object with any other key may be a placement, so it is not taken for one. */
function entriesOf(vertex: unknown): unknown[] {
  if (Array.isArray(vertex)) return vertex;
  if (typeof vertex !== "object" || !vertex || !Object.keys(vertex).every((key) => VERTEX_KEYS.includes(key))) return [];
  const { x, y, bulge } = vertex as Record<string, unknown>;
  return bulge === undefined ? [x, y] : [x, y, bulge];
}

/** Undefined unless the list is long and holds nothing but well-formed vertices. */
export function packed(list: unknown[]): Packed | undefined {
  if (list.length < LEAST_PACKED || entriesOf(list[0]).length === 0) return undefined;
  const numbers = new Float64Array(3 * list.length).fill(NaN);
  for (let index = 0; index < list.length; index++) {
    const vertex = entriesOf(list[index]);
    if (vertex.length < 2 || vertex.length > 3) return undefined;
    for (let k = 0; k < vertex.length; k++) {
      if (!Number.isFinite(vertex[k])) return undefined;
      numbers[3 * index + k] = vertex[k] as number;
    }
  }
  return new Map([["vertices", numbers]]);
}
