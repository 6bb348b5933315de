/** True-shape nesting in workers. Nothing is loaded or started before the first call. */
import type { Options } from "./options.js";
import { ask } from "./pool/ask.js";
import { search } from "./pool/search.js";
import type { Job, Pair, Plate, Result, Validation } from "./types.generated.js";

export { type Addresses, configure } from "./addresses.js";
export { NestError } from "./error.js";
export type { Options, Progress } from "./options.js";
export type * from "./types.generated.js";

/** Nests all parts on as little material as it can, and improves the layout until the time is up. */
export function autoNest(job: Job, options?: Options): Promise<Result> {
  return search("autoNest", job, options);
}

/** Puts as many copies of the job's one part on its first plate as will fit. */
export function fill(job: Job, options?: Options): Promise<Result> {
  return search("fill", job, options);
}

/** Puts the wanted quantity of the job's one part in the smallest strip of its first plate. */
export function fillExact(job: Job, options?: Options): Promise<Result> {
  return search("fillExact", job, options);
}

/** Packs the parts' bounding boxes: at once, and wasteful unless the parts are rectangles. */
export function pack(job: Job, options?: Options): Promise<Result> {
  return search("pack", job, options);
}

/** The ways in which two copies of the job's one part interlock, the best first. */
export function bestFitPairs(job: Job, options?: Options): Promise<Pair[]> {
  return search("bestFitPairs", job, options);
}

/** Checks a layout against its job, on the true curves, and names each violation. */
export function validate(job: Job, result: Result): Promise<Validation> {
  return ask("validate", [job, result]);
}

/** What is left of `result.plates[plateIndex]` once its parts are cut, as a plate for the next job. */
export function leftover(job: Job, result: Result, plateIndex: number): Promise<Plate> {
  return ask("leftover", [job, result, plateIndex]);
}
