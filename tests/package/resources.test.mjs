// What a whole program sees: that it exits, that nothing leaks, and that limits hold before memory runs out.
import assert from "node:assert/strict";
import { test } from "node:test";
import { moduleLine, printed } from "../support/node.mjs";

const IMPORTS = `
  import * as nestwright from "nestwright";
  import { mixedJob, onePartJob, placedCount, rectangle, stopWhen } from "./tests/support/jobs.mjs";`;
const answer = async (source, flags) => JSON.parse(await printed(moduleLine(IMPORTS + source, flags), { timeout: 55_000 }));

test("Node exits by itself, though workers are warm and a time limit had long to run", async () => {
  const source = `console.log(placedCount(await nestwright.autoNest(mixedJob(), stopWhen(({ best }) => best))));`;
  assert.equal(await answer(source), 50);
});

test("500 calls in a row leak neither workers nor memory, and compile the wasm once", async () => {
  const source = `
    import { search } from "./dist/pool/search.js";
    let [started, compiled, wasm] = [0, 0, 0];
    process.on("worker", () => started++);
    const { compile } = WebAssembly;
    WebAssembly.compile = (bytes) => (compiled++, compile(bytes));
    const observe = (report, bytes) => (wasm = Math.max(wasm, bytes));
    const { signal } = new AbortController();
    const job = onePartJob({ quantity: 3 });
    const calls = [
      () => search("autoNest", job, { maxSteps: 1, workers: 2, signal }, observe),
      () => search("autoNest", job, { signal: AbortSignal.abort(), workers: 1 }, observe),
      () => search("pack", mixedJob(), { signal }, observe).then((result) => nestwright.validate(mixedJob(), result)),
      () => search("fill", job, { maxSteps: 1, signal }, observe),
      () => search("pack", { ...mixedJob(), spacing: -1 }, { signal }).catch(() => {}),
    ];
    const samples = [];
    for (let call = 1; call <= 500; call++) {
      await calls[call % calls.length]();
      if (call !== 100 && call !== 500) continue;
      gc();
      samples.push({ started, compiled, wasm, heap: process.memoryUsage().heapUsed });
    }
    console.log(JSON.stringify(samples));`;
  const [early, late] = await answer(source, ["--expose-gc"]);
  assert.equal(late.compiled, 1);
  assert.ok(early.started > 0 && late.started <= early.started + 2, `${early.started} workers started, then ${late.started}`);
  // The peak depends on which calls happen to overlap in a worker. The next test has no such noise.
  assert.ok(early.wasm > 0 && late.wasm - early.wasm <= 2 ** 21, `wasm memory went from ${early.wasm} to ${late.wasm}`);
  assert.ok(late.heap - early.heap <= 2 ** 19, `the heap went from ${early.heap} to ${late.heap}`);
});

test("500 sessions in a row leave the wasm memory as it was", async () => {
  const source = `
    import { Session } from "nestwright/core";
    import init from "./pkg/engine.js";
    const { memory } = await init();
    const sizes = [];
    for (let call = 1; call <= 500; call++) {
      const session = new Session(["autoNest", "fill", "pack", "bestFitPairs"][call % 4], onePartJob({ quantity: 3 }), { maxSteps: 100 });
      while (!session.step(20).done);
      session.best();
      session.free();
      if (call === 100 || call === 500) sizes.push(memory.buffer.byteLength);
    }
    console.log(JSON.stringify(sizes));`;
  const [early, late] = await answer(source);
  assert.ok(early < 2 ** 22 && late === early, `wasm memory went from ${early} to ${late}`);
});

// 256 MB for each worker's wasm memory and for each JavaScript heap. V8's flags hold for the whole process.
const MEMORY_CAP = ["--wasm-max-mem-pages=4096", "--max-old-space-size=256"];
const HELPERS = `
  const many = (length, make) => Array.from({ length }, (_, index) => make(index));
  const wavy = (count) => many(count, (index) => {
    const angle = (2 * Math.PI * index) / count;
    return [Math.cos(angle), Math.sin(angle)].map((unit) => unit * (40 + 4 * Math.sin(9 * angle)));
  });
  const speck = { id: "speck", outline: rectangle(0.01, 0.01), quantity: "unlimited" };
  const field = [{ id: "field", width: 1e5, height: 1e5 }];`;

for (const [what, call, job] of [
  ["parts", "autoNest", `{ ...onePartJob(), parts: many(20_001, (index) => ({ id: "p" + index, outline: rectangle(1, 1) })) }`],
  ["copies", "autoNest", "onePartJob({ quantity: 1e9 })"],
  ["vertices", "autoNest", "onePartJob({ outline: wavy(100_001) })"],
  ["vertices in all", "autoNest", `{ ...onePartJob(), parts: many(11, (index) => ({ id: "p" + index, outline: wavy(95_000) })) }`],
  ["rotations", "autoNest", "onePartJob({ rotations: { step: 1e-7 } })"],
  ["coordinate size", "autoNest", "onePartJob({ outline: rectangle(1e200, 1) })"],
  ["copies, by filling with a tiny part", "fill", "{ parts: [speck], plates: field }"],
  ["copies, by a tiny filler", "autoNest", "{ parts: [...onePartJob().parts, speck], plates: field }"],
]) {
  test(`past the limit on ${what}, a call is refused within a memory cap`, async () => {
    const source = `${HELPERS} console.log(JSON.stringify(await nestwright.${call}(${job}).catch((error) => error.code)));`;
    assert.equal(await answer(source, MEMORY_CAP), "limit-exceeded");
  });
}

for (const [what, job, count] of [
  ["100,000 copies", "{ ...onePartJob({ quantity: 100_000 }), plates: [{ id: 'sheet', width: 6000, height: 3000 }] }", 100_000],
  ["parts of 20,000 vertices", "onePartJob({ outline: wavy(20_000), quantity: 6 })", 6],
]) {
  test(`${what} are nested within a memory cap`, async () => {
    const source = `${HELPERS}
      const result = await nestwright.autoNest(${job}, stopWhen(({ best }) => best, { workers: 1 }));
      console.log(JSON.stringify([placedCount(result), result.warnings]));`;
    assert.deepEqual(await answer(source, MEMORY_CAP), [count, []]);
  });
}
