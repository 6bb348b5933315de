// Jobs and checks that the package's tests share.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { validate } from "nestwright";

export const L_SHAPE = [[0, 0], [90, 0], [90, 25], [25, 25], [25, 90], [0, 90]];

export const rectangle = (width, height) => [[0, 0], [width, 0], [width, height], [0, height]];

/** Fifty parts of five kinds, on which a search never runs out of things to try. */
export const mixedJob = () => JSON.parse(readFileSync(new URL("../../examples/job.json", import.meta.url), "utf8"));

export const onePartJob = (part = {}) => ({
  parts: [{ id: "ell", outline: L_SHAPE, ...part }],
  plates: [{ id: "sheet", width: 500, height: 300, margin: 5 }],
  spacing: 2,
});

export const placedCount = (result) => result.plates.reduce((sum, plate) => sum + plate.placements.length, 0);

export const unplacedCount = (result) => result.unplaced.reduce((sum, entry) => sum + entry.quantity, 0);

export async function assertLegal(job, result) {
  assert.deepEqual(await validate(job, result), { valid: true, violations: [] });
}

/** All of a result that a counted run repeats. */
export function withoutTimes(result) {
  const { elapsedMs, phases, ...stats } = result.stats;
  return JSON.parse(JSON.stringify({ ...result, stats: { ...stats, phases: phases?.map(({ ms, ...phase }) => phase) } }));
}

/** Options that stop a call at the first report that `when` accepts, and would otherwise run for ten minutes. */
export function stopWhen(when, options = {}) {
  const stop = new AbortController();
  return { timeLimitMs: 600_000, signal: stop.signal, onProgress: (progress) => when(progress) && stop.abort(), ...options };
}
