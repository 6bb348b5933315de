/** The engine on the caller's thread. Importing this loads the wasm; after that everything is synchronous. */
import init, * as wasm from "../pkg/engine.js";
import { loadEngine } from "./engine.js";
import { NestError, guarded } from "./error.js";
import { checkSizes } from "./sizes.js";
import type { Status } from "./status.js";
import type { Call, Gravity, Job, Options, Pair, Plate, Point, Result, Ring, Validation } from "./types.generated.js";

export { NestError };
export type { Status };
export type * from "./types.generated.js";

await init({ module_or_path: await loadEngine() });

/** Where `b`'s origin makes it overlap `a`: the outer ring, counter-clockwise, then any holes. On a ring the two touch. */
export function noFitPolygon(a: Ring, b: Ring): Ring[] {
  return guarded(() => wasm.noFitPolygon(a, b));
}

/** Where `part`'s origin keeps it inside `container`. An exact fit is a ring of two points or one. */
export function innerFitPolygon(container: Ring, part: Ring): Ring[] {
  return guarded(() => wasm.innerFitPolygon(container, part));
}

/** The ring grown by `distance`, or shrunk if that is negative, with curves flattened within `tolerance`. */
export function offsetPolygon(ring: Ring, distance: number, tolerance?: number): Ring[] {
  return guarded(() => wasm.offsetPolygon(ring, distance, tolerance));
}

/** Places the parts in order, unturned. For each, where its origin goes, or null if there is no room. */
export function bottomLeftFill(
  container: Ring,
  parts: Ring[],
  options?: { spacing?: number; gravity?: Gravity },
): (Point | null)[] {
  return guarded(() => wasm.bottomLeftFill(container, parts, options));
}

/** Checks a layout against its job, on the true curves, and names each violation. */
export function validate(job: Job, result: Result): Validation {
  checkSizes(job);
  return guarded(() => wasm.validate(job, result));
}

/** What is left of `result.plates[plateIndex]` once its parts are cut, as a plate for the next job. */
export function leftover(job: Job, result: Result, plateIndex: number): Plate {
  checkSizes(job);
  return guarded(() => wasm.leftover(job, result, plateIndex));
}

/** One call, run a slice at a time by the caller. The time limit counts from its construction. */
export class Session {
  #inner: wasm.Session | undefined;

  constructor(call: Call, job: Job, options: Options = {}) {
    checkSizes(job);
    this.#inner = guarded(() => new wasm.Session(call, job, options, 0, 1, 0));
  }

  /** Works for about `ms` milliseconds; less when it finds the first layout or ends. */
  step(ms: number): Status {
    const { phase, fraction, revision, done, steps, evaluations, discarded }: Status = this.#use((inner) => inner.step(ms));
    return { phase, fraction, revision, steps, evaluations, discarded, ...(done && { done }) };
  }

  /** The best legal layout so far. It is built anew each time, so ask only when `revision` has risen. */
  best(): Result | undefined {
    return this.#use((inner) => inner.best());
  }

  /** For "bestFitPairs": the pairs so far, the best first. */
  pairs(): Pair[] {
    return this.#use((inner) => inner.pairs());
  }

  /** Gives back the session's memory now, without waiting for the garbage collector. */
  free(): void {
    guarded(() => this.#inner?.free());
    this.#inner = undefined;
  }

  #use<T>(call: (inner: wasm.Session) => T): T {
    const inner = this.#inner;
    if (!inner) throw new NestError("invalid-job", "", "This session has been freed. Make a new one.");
    return guarded(() => call(inner));
  }
}
