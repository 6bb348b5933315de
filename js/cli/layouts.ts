import type { PlateLayout, Result } from "../index.js";

/** Plates that follow each other and are cut alike. */
export interface Run {
  layout: PlateLayout;
  /** The number of the first, from 1. */
  first: number;
  count: number;
}

/** Each layout of a result once. */
export function runsOf({ plates, layouts }: Result): Run[] {
  if (layouts) {
    return layouts.flatMap(({ plate, count }) => {
      const layout = plates[plate];
      return layout ? [{ layout, first: plate + 1, count }] : [];
    });
  }
  const runs: Run[] = [];
  let before = "";
  for (const [index, layout] of plates.entries()) {
    const [key, last] = [JSON.stringify([layout.plate, layout.placements, layout.cuts]), runs.at(-1)];
    if (last && key === before) last.count++;
    else runs.push({ layout, first: index + 1, count: 1 });
    before = key;
  }
  return runs;
}
