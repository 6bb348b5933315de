import type { Placement, PlateLayout, Result } from "nestwright";

/** Plates that follow each other and are alike, so that one program cuts them all. The page calls it a layout. */
export interface Run {
  nested: PlateLayout;
  /** From 1, as the page, the report and the cut files show it. */
  number: number;
  /** The index of its first plate in the result. */
  first: number;
  count: number;
}

function isSamePlacement(a: Placement, b: Placement | undefined): boolean {
  return a.part === b?.part && a.x === b.x && a.y === b.y && a.rotation === b.rotation && !a.mirrored === !b.mirrored;
}

function isAlike(a: PlateLayout, b: PlateLayout): boolean {
  if (a.plate !== b.plate || a.placements.length !== b.placements.length) return false;
  return a.placements === b.placements || a.placements.every((one, index) => isSamePlacement(one, b.placements[index]));
}

const found = new WeakMap<PlateLayout[], Run[]>();

/** Each layout once. They are found by comparing, since a stored result may have no `layouts`. */
export function runsOf({ plates }: Pick<Result, "plates">): Run[] {
  const known = found.get(plates);
  if (known) return known;
  const runs: Run[] = [];
  for (const [first, nested] of plates.entries()) {
    const last = runs.at(-1);
    if (last && isAlike(last.nested, nested)) last.count++;
    else runs.push({ nested, number: runs.length + 1, first, count: 1 });
  }
  found.set(plates, runs);
  return runs;
}

/** The run that the plate at `index` is in. */
export function runAt(result: Result, index: number): Run | undefined {
  return runsOf(result).findLast(({ first }) => first <= index);
}

/** The result with other plates, and `layouts` to match. */
export function withPlates(result: Result, plates: PlateLayout[]): Result {
  return { ...result, plates, layouts: runsOf({ plates }).map(({ first, count }) => ({ plate: first, count })) };
}

export function timesText(count: number): string {
  return count === 1 ? "once" : count === 2 ? "twice" : `${count} times`;
}

/** "Layout 3 · cut 30 times". */
export function runText({ number, count }: Run): string {
  return `Layout ${number} · cut ${timesText(count)}`;
}
