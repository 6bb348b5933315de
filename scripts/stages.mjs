// What `npm test` and `npm run check` share.
import { readdirSync } from "node:fs";
import { join, sep } from "node:path";
import { fail, root, run } from "./shell.mjs";

/**
 * Runs one file at a time: several share two cores badly, and some watch the clock.
 * @param {(file: string) => boolean} wanted gets each path from `tests`, with forward slashes
 */
export function nodeTests(wanted) {
  const files = readdirSync(join(root, "tests"), { recursive: true, encoding: "utf8" })
    .filter((file) => file.endsWith(".test.mjs") && wanted(file.replaceAll(sep, "/")))
    .map((file) => join("tests", file));
  if (files.length === 0) fail("No test file was found.");
  run([process.execPath, "--test", "--test-concurrency=1", "--test-reporter=spec", ...files.sort()]);
}

/** Runs every stage, or those named on the command line. @param {Record<string, () => void>} stages */
export function runStages(stages) {
  const named = process.argv.slice(2);
  if (named.some((name) => !Object.hasOwn(stages, name))) fail(`The stages are: ${Object.keys(stages).join(", ")}`);
  for (const [name, stage] of Object.entries(stages)) {
    if (named.length > 0 && !named.includes(name)) continue;
    console.log(`\n== ${name}`);
    const began = performance.now();
    stage();
    console.log(`== ${name} passed in ${Math.round((performance.now() - began) / 1000)} s`);
  }
}
