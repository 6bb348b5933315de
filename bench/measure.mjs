// One timed call, the same in Node and in a page. It is given a fresh process or page, so the start is cold.
import { validate } from "../dist/index.js";
import { search } from "../dist/pool/search.js";
import { density } from "./material.mjs";

/**
 * @typedef {{ call: Exclude<import("nestwright").Call, "bestFitPairs">, job: import("nestwright").Job,
 *   options: import("nestwright").Options }} Trial
 * @typedef {Awaited<ReturnType<typeof measure>>} Measurement
 */

/** @param {Trial} trial */
export async function measure({ call, job, options }) {
  /** @type {{ ms: number, best: import("nestwright").Result }[]} */
  const layouts = [];
  let longestSliceMs = 0;
  let memoryBytes = 0;
  const result = await search(
    call,
    job,
    { ...options, onProgress: ({ best, elapsedMs }) => best && best !== layouts.at(-1)?.best && layouts.push({ ms: elapsedMs, best }) },
    (report, bytes) => {
      longestSliceMs = Math.max(longestSliceMs, report.longestSliceMs);
      memoryBytes = Math.max(memoryBytes, bytes);
    },
  );
  return {
    history: layouts.map(({ ms, best }) => ({ ms, density: density(job, best) })),
    density: density(job, result),
    placed: result.plates.reduce((sum, plate) => sum + plate.placements.length, 0),
    plates: result.plates.length,
    layouts: result.layouts.length,
    cost: result.plates.reduce((sum, { plate }) => sum + (job.plates.find(({ id }) => id === plate)?.cost ?? 0), 0),
    stats: result.stats,
    longestSliceMs,
    memoryBytes,
    violations: (await validate(job, result)).violations.map((violation) => violation.message),
  };
}
