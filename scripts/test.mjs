// Runs every check, or the stages named, as in `npm test -- lint rust`.
import { existsSync, mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { CHROMIUM_FLAGS, chromedriverPath, chromiumPath } from "./browsers.mjs";
import { fail, nodeTool, root, run } from "./shell.mjs";
import { bindgenFolder } from "./toolchain.mjs";
import { cargoWasm, cargoWasmWith } from "./wasm.mjs";

const DENY = ["--", "-D", "warnings"];
const tsc = nodeTool("typescript/bin/tsc");

/** One file at a time: several share two cores badly, and some watch the clock. @param {(file: string) => boolean} wanted */
function nodeTests(wanted) {
  const files = readdirSync(join(root, "tests"), { recursive: true, encoding: "utf8" })
    .filter((file) => file.endsWith(".test.mjs") && wanted(file))
    .map((file) => join("tests", file));
  if (files.length === 0) fail("No test file was found.");
  run([process.execPath, "--test", "--test-concurrency=1", "--test-reporter=spec", ...files.sort()]);
}

function wasmTests() {
  const args = [...CHROMIUM_FLAGS, ...(process.getuid?.() === 0 ? ["--no-sandbox"] : [])];
  const capabilities = join(root, "target/webdriver.json");
  mkdirSync(join(root, "target"), { recursive: true });
  writeFileSync(capabilities, JSON.stringify({ "goog:chromeOptions": { binary: chromiumPath(), args } }));
  cargoWasmWith(join(bindgenFolder(), "wasm-bindgen-test-runner"), ["test", "--features", "engine,io", "--test", "wasm*"], {
    CHROMEDRIVER: chromedriverPath(),
    WASM_BINDGEN_TEST_WEBDRIVER_JSON: capabilities,
    WASM_BINDGEN_TEST_TIMEOUT: "120",
  });
}

/** @type {Record<string, () => void>} */
const stages = {
  build() {
    run([process.execPath, "scripts/build.mjs"]);
    if (existsSync(join(root, "www"))) run([...nodeTool("vite/bin/vite.js"), "build", "www", "--logLevel", "warn"]);
  },
  lint() {
    run(["cargo", "fmt", "--check"]);
    run(["cargo", "clippy", "--all-targets", "--all-features", ...DENY]);
    // Each wasm is built with its own feature alone, where code that only the other uses would be dead.
    for (const feature of ["engine", "io"]) cargoWasm(["clippy", "--no-default-features", "--features", feature, ...DENY]);
    cargoWasm(["clippy", "--all-features", "--test", "wasm*", ...DENY]);
    run([...nodeTool("eslint/bin/eslint.js"), "--max-warnings", "0", "."]);
    run(tsc);
    if (existsSync(join(root, "www"))) run([...tsc, "--project", "www"]);
  },
  rust: () => run(["cargo", "test", "--all-features"]),
  wasm: wasmTests,
  node: () => nodeTests((file) => !file.startsWith("install")),
  install: () => nodeTests((file) => file.startsWith("install")),
};

const named = process.argv.slice(2);
if (named.some((name) => !Object.hasOwn(stages, name))) fail(`The stages are: ${Object.keys(stages).join(", ")}`);
for (const [name, stage] of Object.entries(stages)) {
  if (named.length > 0 && !named.includes(name)) continue;
  console.log(`\n== ${name}`);
  const began = performance.now();
  stage();
  console.log(`== ${name} passed in ${Math.round((performance.now() - began) / 1000)} s`);
}
