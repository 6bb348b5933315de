// Orders the functions so that similar ones are neighbours, since gzip finds repeats only within 32 KB.

/** @import { Module } from "./binary.mjs" */

/** The bytes of code before a function that count as within reach, and the length of a repeat that is worth finding. */
const WINDOW = 24_000;
const REPEAT = 6;

/** A run that more functions than this share is always within reach. */
const COMMON = 60;

/** What a tiny function's length is raised by, so that one lucky run does not make it the best. */
const LEAST_LENGTH = 30;

/** Names each function by its rank, for wasm-opt's `--reorder-functions-by-name`. @param {Module} module */
export function nameBySimilarity(module) {
  module.names = new Map(greedyOrder(module.bodies).map((index, rank) => [module.imports + index, String(rank).padStart(6, "0")]));
}

/** Always takes next the function with the largest share of its runs in the window. @param {Buffer[]} bodies */
function greedyOrder(bodies) {
  /** @typedef {{ index: number, length: number, runs: Run[], shared: number }} Body */
  /** @typedef {{ owners: Body[], inWindow: number }} Run */
  /** @type {Map<number, Run>} */
  const runs = new Map();
  const left = bodies.map((bytes, index) => {
    /** @type {Body} */
    const body = { index, length: bytes.length, runs: [], shared: 0 };
    for (let at = 0; at + REPEAT <= bytes.length; at++) {
      const key = bytes.readUIntLE(at, REPEAT);
      const run = runs.get(key) ?? { owners: [], inWindow: 0 };
      runs.set(key, run);
      if (run.owners.at(-1) === body) continue;
      run.owners.push(body);
      body.runs.push(run);
    }
    return body;
  });
  /** @param {Body} body @param {1 | -1} change */
  const count = (body, change) => {
    for (const run of body.runs) {
      const was = run.inWindow > 0;
      run.inWindow += change;
      if (was !== run.inWindow > 0 && run.owners.length < COMMON) run.owners.forEach((owner) => (owner.shared += change));
    }
  };
  const share = (/** @type {Body} */ body) => body.shared / (body.length + LEAST_LENGTH);
  /** @type {Body[]} */
  const window = [];
  return bodies.map(() => {
    const next = left.reduce((best, body) => (share(body) > share(best) ? body : best));
    left.splice(left.indexOf(next), 1);
    window.push(next);
    count(next, 1);
    while (window.length > 1 && window.reduce((sum, body) => sum + body.length, 0) > WINDOW) {
      window.splice(0, 1).forEach((oldest) => count(oldest, -1));
    }
    return next.index;
  });
}
