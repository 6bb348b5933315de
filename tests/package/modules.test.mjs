// The code's modules depend on each other in one direction only.
import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import ts from "typescript";
import { root } from "../../scripts/shell.mjs";

const read = (file) => readFileSync(join(root, file), "utf8");
const filesIn = (folder, pattern) =>
  readdirSync(join(root, folder), { recursive: true }).filter((file) => pattern.test(file)).map((file) => join(folder, file));

/** One cycle of a graph given as a map from each node to those it uses. */
function findCycle(graph) {
  const cleared = new Set();
  function visit(node, path) {
    if (path.includes(node)) return [...path.slice(path.indexOf(node)), node];
    if (cleared.has(node)) return undefined;
    for (const used of graph.get(node) ?? []) {
      const cycle = visit(used, [...path, node]);
      if (cycle) return cycle;
    }
    cleared.add(node);
  }
  return [...graph.keys()].map((node) => visit(node, [])).find(Boolean);
}

test("findCycle finds one", () => {
  assert.deepEqual(findCycle(new Map([["a", ["b"]], ["b", ["c"]], ["c", ["b"]]])), ["b", "c", "b"]);
});

test("no script imports itself, however indirectly", () => {
  const extension = /\.(tsx?|m?js)$/;
  const graph = new Map();
  for (const file of ["js", "www/src", "scripts", "bench"].flatMap((folder) => filesIn(folder, extension))) {
    const imports = ts.preProcessFile(read(file)).importedFiles.map(({ fileName }) => fileName);
    const local = imports.filter((name) => name.startsWith(".")).map((name) => join(dirname(file), name).replace(extension, ""));
    graph.set(file.replace(extension, ""), local);
  }
  assert.ok(graph.get(join("js", "index")).includes(join("js", "pool", "search")));
  assert.equal(findCycle(graph), undefined);
});

test("each Rust module uses only those that lib.rs lists before it", () => {
  const modules = [...read("src/lib.rs").matchAll(/^(?:pub )?mod (\w+);/gm)].map(([, name]) => name);
  assert.ok(modules.length > 5);
  for (const file of filesIn("src", /[/\\].*\.rs$/)) {
    const own = modules.indexOf(file.split(/[/\\]/)[1]);
    const code = read(file).replace(/\/\/.*/g, "");
    for (const [, used] of code.matchAll(/\bcrate::(\w+)/g)) assert.ok(modules.indexOf(used) <= own, `${file} uses ${used}`);
  }
});
