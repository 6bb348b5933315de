/** Results in words. */
import type { Job, Pair, Part, Result } from "../index.js";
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

/** The extent along X or Y. An arc reaches furthest where it crosses the axis through its centre. */
function extent({ outline }: Part, axis: 0 | 1): number {
  let [low, high] = [Infinity, -Infinity];
  for (const [index, from] of outline.entries()) {
    const [to, bulge = 0] = [outline[(index + 1) % outline.length] ?? from, from[2]];
    [low, high] = [Math.min(low, from[axis]), Math.max(high, from[axis])];
    if (bulge === 0) continue;
    const left = [from[1] - to[1], to[0] - from[0]] as const;
    const chord = Math.hypot(...left);
    const centre = (from[axis] + to[axis]) / 2 + (left[axis] * (1 - bulge ** 2)) / (4 * bulge);
    const radius = (chord * (1 + bulge ** 2)) / Math.abs(4 * bulge);
    const [facing, reach] = [(-Math.sign(bulge) * left[axis]) / chord, (1 - bulge ** 2) / (1 + bulge ** 2)];
    if (facing >= reach) high = Math.max(high, centre + radius);
    if (-facing >= reach) low = Math.min(low, centre - radius);
  }
  return Math.max(0, high - low);
}

/** What a file holds. */
export function describeInput({ file, parts, layers = [], sourceUnits }: Input): string[] {
  return [
    `${file}: ${counted(parts.length, "part")}${sourceUnits ? `, drawn in ${sourceUnits}` : ""}`,
    ...parts.map((part) => {
      const content = `${counted(part.holes?.length ?? 0, "hole")}, ${counted(part.marks?.length ?? 0, "mark")}`;
      return `  part ${part.id}: quantity ${part.quantity ?? 1}, ${figure(extent(part, 0))} x ${figure(extent(part, 1))}, ${content}`;
    }),
    ...layers.map(({ name, role, entities }) => `  layer ${name}: ${role}, ${counted(entities, "item")}`),
  ];
}
