import type { Part } from "nestwright";
import { measurePart } from "nestwright/geometry";

/** Sizes that agree to this many figures are the same. A change of units keeps more. */
const FIGURES = 5;

/** What tells a part from others, the strictest first: its whole shape, and its outline alone. */
function signaturesOf(part: Part): [shape: string, outline: string] {
  const { width, height, area } = measurePart({ outline: part.outline });
  const outline = [width, height, area].map((size) => size.toPrecision(FIGURES)).join(" ");
  return [`${outline} ${measurePart(part).area.toPrecision(FIGURES)}`, outline];
}

/** For each part, the candidate of the same shape, or else of the same outline. Each candidate is matched once. */
export function matchByShape<T extends { shape: Part }>(parts: Part[], candidates: T[]): (T | undefined)[] {
  const wanted = parts.map(signaturesOf);
  const free = new Map(candidates.map((candidate) => [candidate, signaturesOf(candidate.shape)]));
  const matches: (T | undefined)[] = parts.map(() => undefined);
  for (const level of [0, 1] as const) {
    const alike = new Map<string, T[]>();
    for (const [candidate, signatures] of free)
      alike.set(signatures[level], [...(alike.get(signatures[level]) ?? []), candidate]);
    for (const [index, signatures] of wanted.entries()) {
      const match = (matches[index] ??= alike.get(signatures[level])?.shift());
      if (match) free.delete(match);
    }
  }
  return matches;
}
