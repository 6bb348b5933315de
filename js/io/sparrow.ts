/** The instances of sparrow and jagua-rs: strip packing and bin packing, in their present and older spellings. */
import { NestError } from "../error.js";
import type { Job, Part, Plate, Ring } from "../types.generated.js";

/** Older instances spell `strip_height` as `StripHeight`. */
function field(object: unknown, key: string): unknown {
  const entries = Object.entries(Object(object) as Record<string, unknown>);
  return entries.find(([name]) => name.replaceAll("_", "").toLowerCase() === key.replaceAll("_", ""))?.[1] ?? undefined;
}

function refuse(path: string, complaint: string): never {
  throw new NestError("invalid-file", path, `The sparrow instance's ${path} ${complaint}.`);
}

function list(value: unknown, path: string): unknown[] {
  return Array.isArray(value) ? value : refuse(path, "must be a list");
}

function number(value: unknown, path: string): number {
  return typeof value === "number" ? value : refuse(path, "must be a number");
}

function ring(value: unknown, path: string): Ring {
  return list(value, path).map((point, k) => {
    const [x, y] = list(point, `${path}[${k}]`);
    return [number(x, `${path}[${k}][0]`), number(y, `${path}[${k}][1]`)];
  });
}

function shape(owner: unknown, ownerPath: string): { outline: Ring; holes: Ring[] } {
  const [value, path] = [field(owner, "shape"), `${ownerPath}.shape.data`];
  const [type, data] = [field(value, "type"), field(value, "data")];
  switch (typeof type === "string" && type.replace("_", "").toLowerCase()) {
    case "simplepolygon":
      return { outline: ring(data, path), holes: [] };
    case "polygon": {
      const holes = list(field(data, "inner") ?? [], `${path}.inner`).map((hole, k) =>
        ring(hole, `${path}.inner[${k}]`),
      );
      return { outline: ring(field(data, "outer"), `${path}.outer`), holes };
    }
    case "rectangle": {
      const read = (key: string, absent?: number): number => number(field(data, key) ?? absent, `${path}.${key}`);
      const [x, y] = [read("x_min", 0), read("y_min", 0)];
      const [right, top] = [x + read("width"), y + read("height")];
      return {
        outline: [
          [x, y],
          [right, y],
          [right, top],
          [x, top],
        ],
        holes: [],
      };
    }
    default:
      return refuse(`${ownerPath}.shape.type`, "must be simple_polygon, polygon or rectangle");
  }
}

function idOf(value: unknown, index: number): string {
  const id = field(value, "id");
  return String(typeof id === "string" || typeof id === "number" ? id : index);
}

function part(item: unknown, index: number): Part {
  const path = `items[${index}]`;
  const { outline, holes } = shape(item, path);
  const angles = field(item, "allowed_orientations");
  const listed = list(angles ?? [], `${path}.allowed_orientations`).map((angle) =>
    number(angle, `${path}.allowed_orientations`),
  );
  return {
    id: idOf(item, index),
    outline,
    ...(holes.length > 0 && { holes }),
    quantity: number(field(item, "demand"), `${path}.demand`),
    // No list allows every angle, and an empty one none but 0.
    rotations: angles === undefined ? "any" : listed.length > 0 ? listed : [0],
  };
}

/** A job has no grades of material, so every zone of lower quality is kept clear. */
function plate(bin: unknown, index: number): Plate {
  const path = `bins[${index}]`;
  const { outline, holes } = shape(bin, path);
  const zones = list(field(bin, "zones") ?? [], `${path}.zones`).map(
    (zone, k) => shape(zone, `${path}.zones[${k}]`).outline,
  );
  const [stock, cost] = [field(bin, "stock"), field(bin, "cost")];
  return {
    id: idOf(bin, index),
    outline,
    ...(holes.length + zones.length > 0 && { holes: [...holes, ...zones] }),
    ...(stock !== undefined && { quantity: number(stock, `${path}.stock`) }),
    ...(cost !== undefined && { cost: number(cost, `${path}.cost`) }),
  };
}

/** @internal */
export function isInstance(value: unknown): boolean {
  return field(value, "items") !== undefined && field(value, "parts") === undefined;
}

/** @internal */
export function jobOfInstance(instance: unknown): Job {
  const bins = field(instance, "bins") ?? field(instance, "objects");
  const height = field(instance, "strip_height") ?? field(field(instance, "strip"), "height");
  return {
    parts: list(field(instance, "items"), "items").map(part),
    plates:
      bins === undefined ? [{ id: "strip", height: number(height, "strip_height") }] : list(bins, "bins").map(plate),
  };
}
