/** A result leaves the wasm, and crosses between threads, with each layout once. A large order repeats it thousands of times. */
import type { NestResult, Placement, PlateLayout } from "./types.js";

/** A result with one entry in `plates` for each of its `layouts`. */
export type BriefResult = NestResult;

/** The result as users get it: one entry for each plate, and no object shared between two. */
export function repeated(brief: BriefResult): NestResult {
  const plates: PlateLayout[] = [];
  for (const [run, plate] of brief.plates.entries()) {
    plates.push(plate);
    for (let count = brief.layouts[run]?.count ?? 1; count > 1; count--) plates.push(copyOfPlate(plate));
  }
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

// An abort waits for these copies, up to half a million of them. Literals are several times as fast as spreads.
function copyOfPlate(original: PlateLayout): PlateLayout {
  const { plate, placements, utilization, usedWidth, usedHeight, remnant, cuts, commonLines } = original;
  const copy: PlateLayout = { plate, placements: placements.map(copyOfPlacement), utilization, usedWidth, usedHeight };
  if (remnant) copy.remnant = { x: remnant.x, y: remnant.y, width: remnant.width, height: remnant.height };
  if (cuts) copy.cuts = cuts.map(({ from, to, stage }) => ({ from: [...from], to: [...to], stage }));
  if (commonLines) copy.commonLines = commonLines.map(({ placements, from, to }) => ({ placements: [...placements], from: [...from], to: [...to] }));
  return copy;
}

function copyOfPlacement({ part, x, y, rotation, mirrored }: Placement): Placement {
  return mirrored ? { part, x, y, rotation, mirrored } : { part, x, y, rotation };
}
