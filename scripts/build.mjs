// Builds the package: wasm into pkg/, JavaScript and types into dist/.
//   --dev          quickly, without LTO and wasm-opt
//   --names        keep function names in the wasm, for profiling
//   --only PART    engine, io or js; may be repeated. The JavaScript wraps the wasm, so it is always built.
import { chmodSync, existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { build } from "rolldown";
import { fail, nodeTool, root, run } from "./shell.mjs";
import { buildWasm, settings } from "./wasm.mjs";

const { values } = parseArgs({
  options: { dev: { type: "boolean" }, names: { type: "boolean" }, only: { type: "string", multiple: true } },
});
const parts = [...Object.keys(settings.modules), "js"];
const wanted = values.only ?? parts;
if (wanted.some((part) => !parts.includes(part))) fail(`--only takes one of: ${parts.join(", ")}`);

for (const [name, module] of Object.entries(settings.modules)) {
  if (wanted.includes(name)) buildWasm(name, module, values);
}

console.log("Building the JavaScript");
const dist = join(root, "dist");
rmSync(dist, { recursive: true, force: true });
run([...nodeTool("typescript/bin/tsc"), "--project", "js", "--noCheck"]);
// The worker imports nothing, so that it runs from wherever a bundler or a site copies it.
const worker = join(dist, "worker.js");
if (existsSync(worker) && existsSync(join(root, settings["out-dir"], "engine.js"))) {
  await build({ input: worker, output: { file: worker, minify: !values.dev && !values.names } });
}
if (existsSync(join(dist, "cli/main.js"))) chmodSync(join(dist, "cli/main.js"), 0o755);
