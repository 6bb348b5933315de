// A project outside the checkout that has installed the package.
import { cpSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after } from "node:test";
import { moduleLine, printed } from "../support/node.mjs";

/** What app.js gives when all works. */
export const EXPECTED = { placed: 6, warnings: [], valid: true, readBack: 6, rings: 1, view: true };

/** A folder that is removed after the tests. */
export function scratch() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "nestwright-")));
  after(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** The folder of a new project with app.js, after `npm install source`. */
export async function install(source, options = {}) {
  const cwd = scratch();
  writeFileSync(join(cwd, "package.json"), JSON.stringify({ name: "customer", private: true, type: "module" }));
  cpSync(new URL("app.js", import.meta.url), join(cwd, "app.js"));
  await printed(["npm", "install", "--no-audit", "--no-fund", source], { cwd, ...options });
  return cwd;
}

export async function runInNode(cwd, file = "./app.js") {
  return JSON.parse(await printed(moduleLine(`import { run } from "${file}"; console.log(JSON.stringify(await run()));`), { cwd }));
}
