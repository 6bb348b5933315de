// Workers that hang, die, trap or never load. A test that would hang is failed by its timeout.
import assert from "node:assert/strict";
import { afterEach, beforeEach, test } from "node:test";
import { autoNest, configure, pack } from "nestwright";
import { assertLegal, mixedJob, placedCount, stopWhen, unplacedCount } from "../support/jobs.mjs";

const faulty = { workerUrl: new URL("workers/faulty.mjs", import.meta.url), wasmUrl: undefined };
const limit = { timeout: 20_000 };

function jobWith(fault) {
  const job = mixedJob();
  job.plates[0].id = fault;
  return job;
}

beforeEach(() => configure(faulty));
afterEach(async () => {
  configure(faulty);
  assert.equal(placedCount(await pack(mixedJob())), 50, "the next call works");
});

for (const fault of ["die", "trap"]) {
  test(`a worker that should ${fault} before any layout is a clear error`, limit, async () => {
    const message = fault === "die" ? /A worker stopped \(it exited with code 7\)/ : /unreachable/;
    await assert.rejects(autoNest(jobWith(fault), { workers: 2 }), { name: "NestError", code: "internal", message });
  });

  test(`a worker that should ${fault} later leaves its best, with a warning`, limit, async () => {
    const result = await autoNest(jobWith(`${fault} later`), { workers: 1, timeLimitMs: 600_000 });
    assert.deepEqual([placedCount(result), result.warnings.map(({ code }) => code)], [50, ["worker-failed"]]);
    await assertLegal(jobWith(`${fault} later`), result);
  });

  test(`the other chains pass their barriers if one should ${fault}`, limit, async () => {
    const result = await autoNest(jobWith(`${fault} second`), { workers: 2, maxSteps: 8000 });
    assert.deepEqual([placedCount(result), result.stats.stoppedBy, result.warnings[0].code], [50, "steps", "worker-failed"]);
  });
}

test("a stuck worker does not hold up a signal", limit, async () => {
  const result = await autoNest(jobWith("hang later"), stopWhen(({ best }) => best, { workers: 1 }));
  assert.deepEqual([placedCount(result), result.stats.stoppedBy], [50, "abort"]);
});

test("a worker stuck before any layout does not hold up the time limit", limit, async () => {
  const result = await autoNest(jobWith("hang"), { workers: 1, timeLimitMs: 200 });
  assert.deepEqual([unplacedCount(result), result.stats.stoppedBy, ...result.warnings.map(({ code }) => code)], [50, "time", "no-layout", "out-of-time"]);
  await assertLegal(jobWith("hang"), result);
});

test("a call that ends before any layout reports no best, and lists no layouts", limit, async () => {
  const reports = [];
  const result = await autoNest(jobWith("hang"), { workers: 1, signal: AbortSignal.abort(), onProgress: (report) => reports.push(report) });
  assert.deepEqual([result.layouts, reports.map(({ phase, best }) => [phase, best])], [[], [["done", undefined]]]);
});

test("a worker that stays silent ends a call that has no time limit", limit, async ({ mock }) => {
  mock.timers.enable({ apis: ["setInterval"] });
  const onProgress = ({ best, phase }) => best && phase !== "done" && setImmediate(() => mock.timers.tick(70_000));
  const result = await autoNest(jobWith("hang later"), { maxSteps: 1e12, onProgress });
  mock.timers.reset();
  assert.match(result.warnings[0].message, /did not answer/);
});

for (const [setting, address] of [["workerUrl", "missing.js"], ["wasmUrl", "missing.wasm"], ["wasmUrl", "package.json"]]) {
  test(`${address} as the ${setting} is an error that names it`, limit, async () => {
    configure({ [setting]: address });
    await assert.rejects(autoNest(mixedJob()), { code: "internal", message: new RegExp(`${address}.*configure\\(\\)`, "s") });
  });
}
