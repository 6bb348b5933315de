/** Results in words. */
import type { Job, Pair, Result } from "../index.js";
import { measurePart } from "../geometry/measure.js";
import type { Input } from "./inputs.js";
import { counted, figure } from "./terminal.js";

const REASONS = { "too-large": "it fits on no plate", "no-room": "no room is left", "no-area": "it has no area" };

function percent(share: number): string {
  return `${(100 * share).toFixed(1)}%`;
}

/** The plates, and what was not placed. */
export function describeResult(job: Job, { plates, unplaced, stats }: Result): string[] {
  const placed = plates.reduce((sum, plate) => sum + plate.placements.length, 0);
  const stop = stats.stoppedBy === "abort" ? ", when it was stopped" : "";
  return [
    `Placed ${counted(placed, "part")} on ${counted(plates.length, "plate")} in ${(stats.elapsedMs / 1000).toFixed(1)} s${stop} (seed ${stats.seed}).`,
    ...plates.map(({ plate, placements, utilization, usedWidth, usedHeight }, index) => {
      const used = `${figure(usedWidth)} x ${figure(usedHeight)} ${job.units ?? "mm"}`;
      return `  plate ${index + 1} (${plate}): ${counted(placements.length, "part")}, ${percent(utilization)} used, within ${used}`;
    }),
    ...unplaced.map(({ part, quantity, reason }) => `Not placed: ${quantity} of ${part}, as ${REASONS[reason]}.`),
  ];
}

/** The ten best pairs. */
export function describePairs(pairs: Pair[]): string[] {
  const kept = pairs.filter((pair) => pair.kept);
  const lines = kept.slice(0, 10).map(({ width, height, utilization, placements }) => {
    const angles = placements.map(({ rotation }) => `${figure(rotation)}°`).join(" and ");
    return `  ${percent(utilization)} of ${figure(width)} x ${figure(height)}, at ${angles}`;
  });
  return [`Kept ${kept.length} of ${counted(pairs.length, "pair")}.`, ...lines];
}

/** What a file holds. */
export function describeInput({ file, parts, layers = [], sourceUnits }: Input): string[] {
  return [
    `${file}: ${counted(parts.length, "part")}${sourceUnits ? `, drawn in ${sourceUnits}` : ""}`,
    ...parts.map((part) => {
      const { width, height } = measurePart(part);
      const content = `${counted(part.holes?.length ?? 0, "hole")}, ${counted(part.marks?.length ?? 0, "mark")}`;
      return `  part ${part.id}: quantity ${part.quantity ?? 1}, ${figure(width)} x ${figure(height)}, ${content}`;
    }),
    ...layers.map(({ name, role, entities }) => `  layer ${name}: ${role}, ${counted(entities, "item")}`),
  ];
}
