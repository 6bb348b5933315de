// The scripts that set up and test a clone.
import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { root } from "../scripts/shell.mjs";
import { moduleLine, printed } from "./support/node.mjs";

const setUpOn = (version) =>
  printed(moduleLine(`Object.defineProperty(process.versions, "node", { value: "${version}" }); await import("./scripts/setup.mjs");`));

test("set-up refuses the versions of Node that the build tools do not run on, and no others", async () => {
  const { packages } = JSON.parse(readFileSync(join(root, "package-lock.json"), "utf8"));
  for (const tool of ["rolldown", "vite"]) assert.equal(packages[`node_modules/${tool}`].engines.node, "^20.19.0 || >=22.12.0");
  for (const version of ["18.20.4", "20.18.3", "21.7.3", "22.0.0", "22.11.0"]) {
    await assert.rejects(setUpOn(version), { stderr: new RegExp(`needs Node 20.19.*22.12.*This is Node ${version}`) });
  }
  for (const version of ["20.19.0", "22.12.0", "24.0.0"]) await assert.doesNotReject(setUpOn(version));
});

test("the runner of wasm tests may have a space in its path", { skip: process.platform === "win32" }, async (t) => {
  const home = mkdtempSync(join(tmpdir(), "Ada Lovelace "));
  t.after(() => rmSync(home, { recursive: true }));
  const [runner, manifest] = [join(home, "runner"), join(home, "Cargo.toml")];
  writeFileSync(runner, '#!/bin/sh\necho "ran $(basename "$1")"', { mode: 0o755 });
  writeFileSync(manifest, '[package]\nname = "empty"\nedition = "2024"\n[[bin]]\nname = "empty"\npath = "main.rs"\n');
  writeFileSync(join(home, "main.rs"), "fn main() {}");
  const call = JSON.stringify([runner, ["run", "--manifest-path", manifest], { CARGO_TARGET_DIR: join(home, "target") }]);
  const source = `import { cargoWasmWith } from "./scripts/wasm.mjs"; cargoWasmWith(...${call});`;
  assert.equal(await printed(moduleLine(source)), "ran empty.wasm");
});
