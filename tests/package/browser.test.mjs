// The package in Chromium, loaded by a plain page with no special headers.
import assert from "node:assert/strict";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import * as nestwright from "nestwright";
import { root } from "../../scripts/shell.mjs";
import { launchChromium, serve } from "../support/browser.mjs";
import { codeBlock } from "../support/docs.mjs";
import { mixedJob, onePartJob, placedCount, rectangle, withoutTimes } from "../support/jobs.mjs";
import { printed } from "../support/node.mjs";

const browser = await launchChromium();
const server = await serve(root, { files: { "/index.html": "<!doctype html>", "/throws.js": "throw new Error('broken');" } });
const folder = mkdtempSync(join(tmpdir(), "nestwright-"));
after(async () => {
  server.close();
  await browser.close();
  rmSync(folder, { recursive: true });
});

/** Makes the calls one after another in a fresh page, and gives each one's result or error. */
async function inPage(calls) {
  const page = await browser.newPage();
  await page.goto(server.url);
  const answers = await page.evaluate(async (calls) => {
    const nestwright = await import("/dist/index.js");
    const answers = [];
    for (const { call = "autoNest", job, options, addresses, stopAtFirst } of calls) {
      nestwright.configure({ wasmUrl: undefined, workerUrl: undefined, ...addresses });
      const stop = new AbortController();
      const onProgress = ({ best }) => stopAtFirst && best && stop.abort();
      const answer = nestwright[call](job, { ...options, onProgress, signal: stop.signal });
      answers.push(await answer.catch(({ code, message }) => ({ code, message })));
    }
    return answers;
  }, calls);
  await page.close();
  return answers;
}

async function natively({ call, job, options }) {
  const file = join(folder, "job.json");
  writeFileSync(file, JSON.stringify(job));
  const cargo = ["cargo", "run", "--quiet", "--all-features", "--example", "nest"];
  return JSON.parse(await printed([...cargo, "--", file, JSON.stringify(options), call], { timeout: 900_000 }));
}

for (const [call, job, optimizer] of [
  ["autoNest", mixedJob(), "auto"],
  ["autoNest", mixedJob(), "anneal"],
  ["fill", onePartJob(), "auto"],
]) {
  test(`${call} (${optimizer}) under maxSteps gives the same result natively, in Node and in Chromium`, async () => {
    const trial = { call, job, options: { maxSteps: 8000, seed: 5, optimizer } };
    const inNode = withoutTimes(await nestwright[call](job, trial.options));
    assert.ok(placedCount(inNode) > 20);
    assert.deepEqual(withoutTimes((await inPage([trial]))[0]), inNode);
    assert.deepEqual(withoutTimes(await natively(trial)), inNode);
  });
}

test("several workers under maxSteps give the same result in Node and in Chromium, and another seed another", async () => {
  const options = { maxSteps: 8000, seed: 5, workers: 3 };
  const inNode = withoutTimes(await nestwright.autoNest(mixedJob(), options));
  const [same, other] = await inPage([options, { ...options, seed: 6 }].map((options) => ({ job: mixedJob(), options })));
  assert.deepEqual(withoutTimes(same), inNode);
  assert.notDeepEqual(other.plates, inNode.plates);
});

test("a worker that hangs, dies or traps leaves its best, and the next call works", async () => {
  const faulty = (id) => ({
    job: { ...mixedJob(), plates: [{ ...mixedJob().plates[0], id }] },
    options: { workers: 1, timeLimitMs: 600_000 },
    addresses: { workerUrl: "tests/package/workers/faulty.mjs" },
    stopAtFirst: !/die|trap/.test(id),
  });
  const results = await inPage(["hang later", "die later", "trap later", "sound"].map(faulty));
  assert.deepEqual(results.map(placedCount), [50, 50, 50, 50]);
  assert.deepEqual(results.map(({ warnings }) => warnings[0]?.code), [undefined, "worker-failed", "worker-failed", undefined]);
});

test("a file that does not load is an error that names it, and the next call works", async () => {
  const broken = [{ workerUrl: "missing.js" }, { workerUrl: "throws.js" }, { wasmUrl: "missing.wasm" }, { wasmUrl: "index.html" }];
  const answers = await inPage([...broken, {}].map((addresses) => ({ call: "pack", job: mixedJob(), addresses })));
  assert.equal(placedCount(answers.pop()), 50);
  for (const [index, { code, message }] of answers.entries()) {
    assert.equal(code, "internal");
    assert.ok(message.includes(server.url + Object.values(broken[index])[0]), message);
  }
});

test("the view's example in docs/page.md draws a plate and its thumbnail", async () => {
  const page = await browser.newPage();
  await page.goto(server.url);
  await page.setContent('<div id="plate" style="height: 300px"></div><div id="plates"></div>');
  const example = codeBlock("docs/page.md", "`nestwright/view`", "js");
  const source = example.replace(/"nestwright(.*?)"/g, (_, path) => `"${server.url}dist${path}/index.js"`);
  const job = { parts: [{ id: "tile", outline: rectangle(50, 50), quantity: 4 }], plates: [{ id: "p", width: 100, height: 100 }] };
  await page.evaluate(async (text) => {
    await import(URL.createObjectURL(new Blob([text], { type: "text/javascript" })));
  }, `const job = ${JSON.stringify(job)};\n${source}`);
  assert.ok((await page.locator("#plate canvas").count()) > 0);
  assert.equal(await page.locator("#plates canvas").count(), 1);
  await page.close();
});
