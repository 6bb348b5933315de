// What a site downloads for each entry point, and how soon after the import it has a layout.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "rolldown";
import { root } from "../scripts/shell.mjs";
import { chromiumHost, nodeHost } from "./hosts.mjs";

const ENTRIES = [
  { name: "nestwright", script: "dist/index.js", files: ["dist/worker.js", "pkg/engine_bg.wasm"], budget: 350 },
  { name: "nestwright/core", script: "dist/core.js", files: ["pkg/engine_bg.wasm"], budget: 350 },
  { name: "nestwright/io", script: "dist/io/index.js", files: ["pkg/io_bg.wasm"], budget: 300 },
  { name: "nestwright/view", script: "dist/view/index.js", files: [] },
];
const FIRST_LAYOUT_BUDGET_MS = 300;
const RUNS = 9;

/** @param {string | Buffer} content */
const kilobytes = (content) => gzipSync(content, { level: 9 }).length / 1000;

/** @param {number} value @param {number | undefined} budget */
function against(value, budget) {
  if (budget === undefined) return "";
  if (value > budget) process.exitCode = 1;
  return value > budget ? `, OVER the budget of ${budget}` : `, budget ${budget}`;
}

console.log("Gzipped KB (1,000 bytes), the JavaScript bundled and minified:");
for (const { name, script, files, budget } of ENTRIES) {
  const { output } = await build({ input: join(root, script), write: false, output: { minify: true } });
  const sizes = files.map((file) => kilobytes(readFileSync(join(root, file))));
  const total = sizes.reduce((sum, size) => sum + size, kilobytes(output[0].code));
  const wasm = sizes.length > 0 ? ` (wasm ${sizes.at(-1)?.toFixed(1)})` : "";
  console.log(`  ${name.padEnd(16)} ${total.toFixed(1).padStart(6)}${wasm}${against(total, budget)}`);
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
