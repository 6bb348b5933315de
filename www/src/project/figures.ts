import type { Area, Job, Part, Placement, Result, Ring, UnplacedReason } from "nestwright";
import { measurePart } from "nestwright/view";

type Measure = Area & { area: number };
const measures = new WeakMap<Ring, Measure>();

/** A part's box and area, measured once for each outline. */
export function measured(part: Pick<Part, "outline" | "holes">): Measure {
  const measure = measures.get(part.outline) ?? measurePart(part);
  measures.set(part.outline, measure);
  return measure;
}

export interface Totals {
  placed: number;
  unplaced: number;
  /** The parts' area over that of the plates, less the last one's remnant, which goes back to stock. */
  utilization: number;
  /** Absent unless every plate used has a price. */
  cost: number | undefined;
}

export function totalsOf(job: Job, { plates, unplaced }: Result): Totals {
  const areas = new Map(job.parts.map((part) => [part.id, measured(part).area]));
  const prices = new Map(job.plates.map(({ id, cost }) => [id, cost]));
  const remnant = plates.at(-1)?.remnant;
  let [placed, partArea, cost] = [0, 0, 0];
  let plateArea = remnant ? -remnant.width * remnant.height : 0;
  for (const { plate, placements, utilization } of plates) {
    const area = placements.reduce((sum, { part }) => sum + (areas.get(part) ?? 0), 0);
    placed += placements.length;
    partArea += area;
    plateArea += utilization > 0 ? area / utilization : 0;
    cost += prices.get(plate) ?? NaN;
  }
  return {
    placed,
    unplaced: unplaced.reduce((sum, { quantity }) => sum + quantity, 0),
    utilization: plateArea > 0 ? partArea / plateArea : 0,
    cost: Number.isNaN(cost) || plates.length === 0 ? undefined : cost,
  };
}

/** How many of each part are among the placements, by id. */
export function countsOf(placements: readonly Placement[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const { part } of placements) counts.set(part, (counts.get(part) ?? 0) + 1);
  return counts;
}

export const REASONS: Record<UnplacedReason, string> = {
  "too-large": "Too large for any plate",
  "no-room": "No room left in the stock",
  "no-area": "Has no area to cut",
};
