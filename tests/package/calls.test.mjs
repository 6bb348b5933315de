import assert from "node:assert/strict";
import { getEventListeners } from "node:events";
import { test } from "node:test";
import { NestError, autoNest, bestFitPairs, fill, fillExact, leftover, pack, validate } from "nestwright";
import { assertLegal, mixedJob, onePartJob, placedCount, rectangle, stopWhen, unplacedCount } from "../support/jobs.mjs";

test("autoNest reports legal layouts as it goes, and ends at its time limit", async () => {
  const job = mixedJob();
  const reports = [];
  const result = await autoNest(job, { timeLimitMs: 1500, workers: 2, seed: 7, onProgress: (report) => reports.push(report) });
  assert.equal(placedCount(result), 50);
  assert.equal(result.stats.stoppedBy, "time");
  assert.equal(result.stats.seed, 7);
  const layouts = new Set(reports.flatMap((report) => report.best ?? []));
  assert.ok(layouts.size > 1);
  for (const layout of layouts) await assertLegal(job, layout);
  assert.deepEqual(reports.at(-1).best, result);
  assert.equal(reports.at(-1).fraction, 1);
});

test("each plate of a layout that repeats is an object of its own, from one worker or two", async () => {
  const parts = [{ id: "door", outline: rectangle(60, 70), quantity: 3000 }, { id: "slat", outline: rectangle(25, 90), quantity: 2000 }];
  const job = { parts, plates: [{ id: "p", width: 100, height: 100 }], guillotine: { stages: 2 } };
  for (const workers of [1, 2]) {
    const result = await autoNest(job, { maxSteps: 5000, workers });
    assert.deepEqual([result.plates.length, placedCount(result)], [3000, 5000]);
    const { plate, count } = result.layouts.find((run) => run.count > 1);
    const [first, last] = [result.plates[plate], result.plates[plate + count - 1]];
    assert.deepEqual(first, last);
    assert.ok(first.placements[0] !== last.placements[0] && first.cuts[0] !== last.cuts[0]);
    await assertLegal(job, result);
  }
});

test("a call returns when nothing can improve", async () => {
  const job = { parts: [{ id: "tile", outline: rectangle(50, 50), quantity: 4 }], plates: [{ id: "p", width: 100, height: 100 }] };
  const result = await autoNest(job, { timeLimitMs: 30_000, workers: 3 });
  assert.deepEqual([result.stats.stoppedBy, result.plates.length, placedCount(result)], ["done", 1, 4]);
});

test("fill beats pack on a concave part and names its phases; fillExact places the quantity", async () => {
  const phases = new Set();
  const filled = await fill(onePartJob(), { timeLimitMs: 2000, onProgress: ({ phase }) => phases.add(phase) });
  await assertLegal(onePartJob(), filled);
  assert.ok(filled.stats.phases.some((phase) => phase.name === filled.stats.winner));
  assert.ok(phases.size > 1);
  const boxes = await pack(onePartJob({ quantity: 99 }));
  assert.equal(boxes.plates[0].placements.length, 15);
  assert.ok(placedCount(filled) > 20);
  const exact = await fillExact(onePartJob({ quantity: 7 }), { timeLimitMs: 2000 });
  assert.equal(placedCount(exact), 7);
  assert.ok(exact.plates[0].usedWidth * exact.plates[0].usedHeight < 500 * 300 * 0.5);
});

test("bestFitPairs ranks legal pairs", async () => {
  const [first, second] = await bestFitPairs(onePartJob());
  assert.ok(first.kept && first.utilization > 0.7 && first.utilization >= second.utilization);
  const job = { ...onePartJob({ quantity: 2 }), plates: [{ id: "box", width: first.width, height: first.height }] };
  await assertLegal(job, { plates: [{ plate: "box", placements: first.placements }], unplaced: [] });
});

test("validate names an overlap", async () => {
  const job = onePartJob({ quantity: 2 });
  const result = await pack(job);
  result.plates[0].placements[1] = result.plates[0].placements[0];
  const { valid, violations } = await validate(job, result);
  assert.deepEqual([valid, violations[0].kind, violations[0].placements], [false, "overlap", [0, 1]]);
});

test("a leftover is stock for the next job, and keeps it off the parts already cut", async () => {
  const job = onePartJob({ quantity: 4 });
  const first = await pack(job);
  const second = await autoNest({ ...job, plates: [await leftover(job, first, 0)] }, { maxSteps: 1 });
  const placements = [...first.plates[0].placements, ...second.plates[0].placements];
  const both = { ...onePartJob({ quantity: 8 }), spacing: 0, plates: [{ id: "sheet", width: 500, height: 300 }] };
  await assertLegal(both, { ...first, plates: [{ ...first.plates[0], placements }] });
});

test("a signal resolves the call with the best so far, and is let go of", async () => {
  const options = stopWhen(({ best }) => best, { workers: 2 });
  const result = await autoNest(mixedJob(), options);
  assert.deepEqual([result.stats.stoppedBy, placedCount(result)], ["abort", 50]);
  await assertLegal(mixedJob(), result);
  assert.equal(getEventListeners(options.signal, "abort").length, 0);
});

test("a signal that has already fired, or no time at all, still accounts for every part", async () => {
  for (const [options, stoppedBy] of [[{ signal: AbortSignal.abort() }, "abort"], [{ timeLimitMs: 0 }, "time"]]) {
    const result = await autoNest(mixedJob(), options);
    assert.deepEqual([result.stats.stoppedBy, placedCount(result) + unplacedCount(result)], [stoppedBy, 50]);
    await assertLegal(mixedJob(), result);
  }
  assert.ok(Array.isArray(await bestFitPairs(onePartJob(), { signal: AbortSignal.abort() })));
});

test("there is no best until a layout has a plate", async () => {
  const tooLarge = onePartJob({ outline: rectangle(900, 900) });
  for (const [job, options] of [[mixedJob(), { signal: AbortSignal.abort() }], [mixedJob(), { timeLimitMs: 0 }], [tooLarge, {}]]) {
    const reports = [];
    const result = await autoNest(job, { ...options, onProgress: (report) => reports.push(report) });
    assert.deepEqual(reports.filter(({ best }) => best?.plates.length === 0), []);
    assert.deepEqual([reports.at(-1).phase, reports.at(-1).best], ["done", result.plates.length > 0 ? result : undefined]);
    assert.equal(result.layouts.length > 0, result.plates.length > 0);
  }
});

test("a start is not lost by stopping at once", async () => {
  const start = await autoNest(mixedJob(), { maxSteps: 3000 });
  const result = await autoNest(mixedJob(), { start, signal: AbortSignal.abort() });
  assert.deepEqual([result.plates.length, placedCount(result)], [1, 50]);
  const slack = mixedJob().plates[0].width * 1e-6;
  assert.ok(result.plates[0].usedWidth <= start.plates[0].usedWidth + slack);
});

test("what onProgress throws rejects the call, and it is not called again", async () => {
  let calls = 0;
  const onProgress = () => {
    throw new RangeError(`call ${++calls}`);
  };
  await assert.rejects(autoNest(mixedJob(), { onProgress, workers: 2 }), new RangeError("call 1"));
  assert.equal(placedCount(await pack(mixedJob())), 50);
  assert.equal(calls, 1);
});

test("a job is read as it is at the call, through proxies, whatever its meta holds", async () => {
  const reactive = (value) => (typeof value === "object" ? new Proxy(value, { get: (target, key) => reactive(target[key]) }) : value);
  const job = onePartJob({ quantity: 3, meta: { redraw() {} } });
  job.meta = job;
  const call = pack(reactive(job));
  job.parts[0].quantity = 5;
  assert.equal(placedCount(await call), 3);
});

const circular = onePartJob();
circular.parts[0].holes = [circular.parts];
for (const [job, options, path, code = "invalid-job"] of [
  [onePartJob({ outline: [[0, 0], [9, 9], [9, 0], [0, 9]] }), {}, "parts[0].outline"],
  [onePartJob({ quantity: () => 1 }), {}, "parts[0].quantity"],
  [circular, {}, "parts[0].holes[0]"],
  [undefined, {}, ""],
  [onePartJob(), 5000, "options"],
  [onePartJob(), { timeLimit: 1 }, "options.timeLimit"],
  [onePartJob(), { timeLimitMs: NaN }, "options.timeLimitMs"],
  [onePartJob(), { workers: 0 }, "options.workers"],
  [onePartJob(), { workers: 1000 }, "options.workers", "limit-exceeded"],
  [onePartJob(), { signal: new AbortController() }, "options.signal"],
  [onePartJob(), { onProgress: true }, "options.onProgress"],
]) {
  test(`${code} at "${path}" is a NestError`, async () => {
    await assert.rejects(autoNest(job, options), (error) => {
      assert.ok(error instanceof NestError);
      assert.deepEqual([error.code, error.path], [code, path]);
      return true;
    });
  });
}

test("calls at the same time, more than there are workers, do not mix", async () => {
  const quantities = Array.from({ length: 24 }, (_, index) => index + 1);
  const endless = stopWhen(({ best }) => best && finished, { workers: 3 });
  let finished = false;
  const background = autoNest(mixedJob(), endless);
  const results = await Promise.allSettled(
    quantities.map((quantity) => pack(onePartJob({ id: `part ${quantity}`, quantity: quantity % 5 ? quantity : -1 }))),
  );
  finished = true;
  for (const [index, { value, reason }] of results.entries()) {
    const quantity = index + 1;
    if (quantity % 5 === 0) assert.match(reason.message, new RegExp(`part ${quantity}`));
    else assert.deepEqual(value.plates.flatMap((plate) => plate.placements.map(({ part }) => part)), Array(quantity).fill(`part ${quantity}`));
  }
  await assertLegal(mixedJob(), await background);
});
