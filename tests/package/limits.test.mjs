// Large jobs on their way to a worker. The bare wasm, which takes them as they are, is the reference.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { autoNest, pack, validate } from "nestwright";
import { Session } from "nestwright/core";
import * as wasm from "../../pkg/engine.js";
import { onePartJob, rectangle, withoutTimes } from "../support/jobs.mjs";

wasm.initSync({ module: readFileSync(new URL("../../pkg/engine_bg.wasm", import.meta.url)) });

const many = (length, make) => Array.from({ length }, (_, index) => make(index));
const disc = (count) => many(count, (index) => [Math.cos, Math.sin].map((of) => 40 * of((2 * Math.PI * index) / count)));

/** A list that fails the test if anything but its length is read. */
const unread = (length) => new Proxy(new Array(length), { get: (list, key) => (key === "length" ? list.length : assert.fail(key)) });

function refusal(job) {
  try {
    new wasm.Session("autoNest", job, {}, 0, 1, 0).free();
  } catch ({ code, path, message }) {
    return { code, path, message };
  }
  assert.fail("The engine took the job.");
}

for (const [what, jobWith] of [
  ["parts", (list) => ({ ...onePartJob(), parts: list(20_001, (index) => ({ id: `p${index}`, outline: rectangle(1, 1) })) })],
  ["plates", (list) => ({ ...onePartJob(), plates: list(2001, (index) => ({ id: `p${index}`, width: 9, height: 9 })) })],
  ["vertices in a ring", (list) => onePartJob({ holes: [list(100_001, () => [0, 0])] })],
  ["vertices in a part", (list) => onePartJob({ holes: many(2, () => list(50_000, () => [0, 0])) })],
  ["vertices in all", (list) => ({ ...onePartJob(), parts: many(11, (id) => ({ id: `${id}`, outline: list(95_000, () => [0, 0]) })) })],
]) {
  test(`too many ${what} are refused unread, in the engine's words`, async () => {
    const expected = refusal(jobWith(many));
    assert.equal(expected.code, "limit-exceeded");
    await assert.rejects(autoNest(jobWith(unread)), expected);
    assert.throws(() => new Session("autoNest", jobWith(unread)), expected);
    await assert.rejects(validate(jobWith(unread), { plates: [] }), expected);
  });
}

test("too many rotations, holes or marks are refused unread", async () => {
  for (const key of ["holes", "marks"]) {
    await assert.rejects(autoNest(onePartJob({ [key]: unread(2 ** 32 - 1) })), { code: "limit-exceeded", path: `parts[0].${key}` });
  }
  await assert.rejects(autoNest(onePartJob({ rotations: unread(3601) })), { code: "limit-exceeded", path: "parts[0].rotations" });
  const marks = many(16, () => ({ kind: "path", path: unread(100_000) }));
  await assert.rejects(autoNest(onePartJob({ marks })), { code: "limit-exceeded", message: /list entries/ });
});

test("a limit on copies or coordinates is named before any geometry is checked", () => {
  const crossed = { id: "bow tie", outline: [[0, 0], [9, 9], [9, 0], [0, 5]] };
  const after = (part) => ({ ...onePartJob(), parts: [crossed, ...onePartJob(part).parts] });
  assert.equal(refusal(after({ quantity: 500_001 })).path, "parts[1].quantity");
  assert.equal(refusal(after({ holes: [rectangle(1e13, 1)] })).path, "parts[1].holes[0][1][0]");
});

test("long rings arrive whole, with their arcs, also where parts share one", async () => {
  const outline = disc(40).map((point, index) => (index % 3 ? point : [...point, 0.3]));
  const job = { ...onePartJob(), parts: ["a", "b"].map((id) => ({ id, outline, holes: [disc(20).map(([x, y]) => [x / 2, y / 2])] })) };
  const session = new Session("pack", job);
  while (!session.step(50).done);
  assert.deepEqual(withoutTimes(await pack(job)), withoutTimes(session.best()));
});

test("a fault inside a long ring keeps its place", async () => {
  for (const vertex of [[1, NaN], [1, 2, NaN], [1], [1, "2"], [1, 2, 3, 4], null]) {
    const job = onePartJob({ outline: disc(40).with(17, vertex) });
    await assert.rejects(autoNest(job), refusal(job));
  }
});
