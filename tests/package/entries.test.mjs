// The other ways into the package: inline, loadCore, and require.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import * as served from "nestwright";
import * as inline from "nestwright/inline";
import * as io from "nestwright/io";
import * as inlineIo from "nestwright/io/inline";
import { mixedJob, rectangle, withoutTimes } from "../support/jobs.mjs";
import { moduleLine, printed } from "../support/node.mjs";

const { exports, alias, typesVersions } = JSON.parse(readFileSync(new URL("../../package.json", import.meta.url), "utf8"));
const modules = Object.keys(exports).filter((path) => exports[path].types);
const nameOf = (path) => `nestwright${path.slice(1)}`;

test("the inline entry points give the same names, results and NestError", async () => {
  assert.deepEqual([Object.keys(inline), Object.keys(inlineIo)], [Object.keys(served), Object.keys(io)]);
  const [ours, theirs] = await Promise.all([inline, served].map(({ autoNest }) => autoNest(mixedJob(), { maxSteps: 50, workers: 2 })));
  assert.deepEqual(withoutTimes(ours), withoutTimes(theirs));
  assert.equal(await inlineIo.writeDxf(mixedJob(), ours, 0), await io.writeDxf(mixedJob(), ours, 0));
  await assert.rejects(inline.pack({}), served.NestError);
  await assert.rejects(inlineIo.readDrawing(""), served.NestError);
});

test("loadCore gives all of nestwright/core", async () => {
  const [loaded, inlined] = await Promise.all([served.loadCore(), inline.loadCore()]);
  const square = rectangle(5, 5);
  assert.deepEqual(inlined.noFitPolygon(square, square), loaded.noFitPolygon(square, square));
  assert.deepEqual({ ...loaded }, { ...(await import("nestwright/core")) });
});

test("a load that fails says what to do, and the next one works", async () => {
  const source = `
    import { configure, loadCore, pack } from "nestwright";
    import { detectFormat } from "nestwright/io";
    const job = { parts: [{ id: "a", outline: [[0, 0], [1, 0], [0, 1]] }], plates: [{ id: "p", height: 9 }] };
    const calls = () => Promise.allSettled([loadCore(), pack(job), detectFormat("<svg/>")]);
    for (const [wasmUrl, ioWasmUrl] of [["missing", "missing"], ["pkg/io_bg.wasm", "pkg/engine_bg.wasm"], ["http://", "http://"], []]) {
      configure({ wasmUrl, ioWasmUrl });
      for (const { reason } of await calls()) console.log(reason ? reason.name + " " + reason.message : "works");
    }`;
  const lines = (await printed(moduleLine(source))).split("\n");
  assert.deepEqual(lines.splice(9), ["works", "works", "works"]);
  for (const [index, line] of lines.entries()) {
    const [entry, setting] = index % 3 < 2 ? ["nestwright/inline", "wasmUrl"] : ["nestwright/io/inline", "ioWasmUrl"];
    assert.match(line, new RegExp(`^NestError Could not (load|find) .*import "${entry}".*configure\\(\\) as ${setting}`));
  }
});

for (const [kind, flags] of [["ES modules", []], ["CommonJS", ["--no-experimental-require-module"]]]) {
  test(`require gives every entry point as ${kind}`, async () => {
    const source = `
      const outline = [[0, 0], [1, 0], [0, 1]];
      const job = { parts: [{ id: "a", outline }], plates: [{ id: "p", height: 9 }] };
      const rings = require("nestwright/core").noFitPolygon(outline, outline).length;
      const names = ${JSON.stringify(modules.map(nameOf))}.map((name) => Object.keys(require(name)).sort());
      Promise.all([
        ...["nestwright", "nestwright/inline"].map(async (name) => (await require(name).pack(job)).plates.length),
        ...["nestwright/io", "nestwright/io/inline"].map((name) => require(name).detectFormat("<svg/>")),
        import("nestwright").then(({ NestError }) => NestError === require("nestwright/core").NestError),
      ]).then((answers) => console.log(JSON.stringify([names, rings, ...answers])));`;
    const names = await Promise.all(modules.map(async (path) => Object.keys(await import(nameOf(path)))));
    const answers = JSON.parse(await printed([process.execPath, ...flags, "--input-type=commonjs", "--eval", source]));
    assert.deepEqual(answers, [names, 1, 1, 1, "svg", "svg", kind === "ES modules"]);
  });
}

// Parcel reads `alias`, and TypeScript's "node10" resolution `typesVersions`.
test("the tools that do not read `exports` are told of the same files", () => {
  const subpaths = Object.entries(exports).filter(([path]) => ![".", "./package.json"].includes(path));
  assert.deepEqual(alias, Object.fromEntries(subpaths.map(([path, target]) => [path, target.default ?? target])));
  const typed = subpaths.filter(([, { types }]) => types);
  assert.deepEqual(typesVersions["*"], Object.fromEntries(typed.map(([path, { types }]) => [path.slice(2), [types]])));
});
