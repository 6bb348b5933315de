// What a site downloads for each entry point, and how soon after the import it has a layout.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../scripts/shell.mjs";
import { ENTRIES, download } from "./downloads.mjs";
import { chromiumHost, nodeHost } from "./hosts.mjs";

const FIRST_LAYOUT_BUDGET_MS = 300;
const RUNS = 9;

/** @param {number} value @param {number | undefined} budget */
function against(value, budget) {
  if (budget === undefined) return "";
  if (value > budget) process.exitCode = 1;
  return value > budget ? `, OVER the budget of ${budget}` : `, budget ${budget}`;
}

console.log("Gzipped KB (1,000 bytes), the JavaScript bundled and minified:");
for (const entry of ENTRIES) {
  const { total, wasm } = await download(entry);
  const share = wasm ? ` (wasm ${wasm.toFixed(1)})` : "";
  console.log(`  ${entry.name.padEnd(20)} ${total.toFixed(1).padStart(6)}${share}${against(total, entry.budget)}`);
}

const job = JSON.parse(readFileSync(join(root, "examples/job.json"), "utf8"));
console.log(`\nMilliseconds from import to the first layout of examples/job.json (50 parts), median of ${RUNS} cold starts:`);
for (const open of [nodeHost, chromiumHost]) {
  const host = await open();
  const times = [];
  for (let run = 0; run < RUNS; run++) times.push(Number((await host.call("startup.mjs", "firstLayout", job)) ?? Infinity));
  await host.close();
  const median = times.sort((a, b) => a - b)[RUNS >> 1] ?? Infinity;
  console.log(`  ${host.name.padEnd(26)} ${median.toFixed(0).padStart(4)}${against(median, FIRST_LAYOUT_BUDGET_MS)}`);
}
