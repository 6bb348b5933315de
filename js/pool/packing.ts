/** Long lists of vertices cross to a worker as one typed array, which is twenty times as fast as an array for each. */

// Shorter lists gain nothing.
const LEAST_PACKED = 16;

/** A Map, since that survives `postMessage` and a snapshot holds no other. A missing bulge is NaN. */
type Packed = Map<"vertices", Float64Array>;

/** Undefined unless the list is long and holds nothing but well-formed vertices. */
export function packed(list: unknown[]): Packed | undefined {
  if (list.length < LEAST_PACKED || !Array.isArray(list[0])) return undefined;
  const numbers = new Float64Array(3 * list.length).fill(NaN);
  for (let index = 0; index < list.length; index++) {
    const vertex: unknown = list[index];
    if (!Array.isArray(vertex) || vertex.length < 2 || vertex.length > 3) return undefined;
    for (let k = 0; k < vertex.length; k++) {
      if (!Number.isFinite(vertex[k])) return undefined;
      numbers[3 * index + k] = vertex[k] as number;
    }
  }
  return new Map([["vertices", numbers]]);
}

/** Puts the lists back, in place. */
export function unpacked<T>(input: T): T {
  const seen = new Map<object, unknown>();

  function visit(value: unknown): unknown {
    if (typeof value !== "object" || value === null || ArrayBuffer.isView(value)) return value;
    if (Array.isArray(value) && typeof value[0] === "number") return value;
    if (seen.has(value)) return seen.get(value);
    const numbers = value instanceof Map ? (value as Packed).get("vertices") : undefined;
    seen.set(value, numbers ? verticesOf(numbers) : value);
    const fields = value as Record<string, unknown>;
    for (const key of Object.keys(fields)) fields[key] = visit(fields[key]);
    return seen.get(value);
  }

  return visit(input) as T;
}

function verticesOf(numbers: Float64Array): unknown[] {
  const vertices = [];
  for (let at = 0; at < numbers.length; at += 3) {
    const [x, y, bulge] = [numbers[at], numbers[at + 1], numbers[at + 2]];
    vertices.push(Number.isNaN(bulge) ? [x, y] : [x, y, bulge]);
  }
  return vertices;
}
