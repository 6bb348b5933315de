/** A result leaves the wasm, and crosses between threads, with each layout once. A large order repeats it thousands of times. */
import type { NestResult, PlateLayout } from "./types.js";

/** A result with one entry in `plates` for each of its `layouts`. */
export type BriefResult = NestResult;

/** The result as users get it: one entry for each plate, and no object shared between two. */
export function repeated(brief: BriefResult): NestResult {
  const plates = brief.plates.flatMap((plate, run) => {
    const length = brief.layouts[run]?.count ?? 1;
    return Array.from({ length }, (_, index) => (index === 0 ? plate : copyOfPlate(plate)));
  });
  return { ...brief, plates };
}

/** The placements that a brief result lists, and those on all its plates. */
export function placementsOf({ plates, layouts }: BriefResult): { listed: number; all: number } {
  const counts = { listed: 0, all: 0 };
  for (const [run, { placements }] of plates.entries()) {
    counts.listed += placements.length;
    counts.all += placements.length * (layouts[run]?.count ?? 1);
  }
  return counts;
}

function copyOfPlate(plate: PlateLayout): PlateLayout {
  // Placements are nearly all of a result, and are flat.
  return { ...copyOf({ ...plate, placements: [] }), placements: plate.placements.map((placement) => ({ ...placement })) };
}

function copyOf<T>(value: T): T {
  if (Array.isArray(value)) return value.map(copyOf) as T;
  if (typeof value !== "object" || value === null) return value;
  const copy = { ...value };
  for (const key in copy) copy[key] = copyOf(copy[key]);
  return copy;
}
