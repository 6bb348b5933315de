// One short day's work in each browser: nest on two workers, download, book, reload and print.
import assert from "node:assert/strict";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { inflateSync } from "node:zlib";
import { unzipSync } from "fflate";
import { validate } from "nestwright";
import { readDrawing } from "nestwright/io";
import { root } from "../../scripts/shell.mjs";
import { circle, dxf, polyline } from "../page/projects.mjs";
import { serve } from "../support/browser.mjs";
import { L_SHAPE, mixedJob } from "../support/jobs.mjs";
import { BROWSERS, eventually } from "./drivers.mjs";

/** Runs ahead of the page. It gives it three cores, so that it takes two, and records what the test cannot see from outside. */
function watch() {
  const seen = (globalThis.seen = { faults: [], workers: new Set(), persist: 0, files: {} });
  Object.defineProperty(navigator, "hardwareConcurrency", { value: 3 });
  addEventListener("error", ({ message }) => seen.faults.push(message));
  addEventListener("unhandledrejection", ({ reason }) => seen.faults.push(String(reason)));
  const { postMessage } = Worker.prototype;
  Worker.prototype.postMessage = function (message, ...rest) {
    if (message.call === "autoNest") seen.workers.add(this);
    postMessage.call(this, message, ...rest);
  };
  const persist = navigator.storage?.persist?.bind(navigator.storage);
  if (persist) navigator.storage.persist = () => (seen.persist++, persist());
}

const html = readFileSync(join(root, "www/dist/index.html"), "utf8").replace(
  "<script",
  `<script>(${watch})()</script><script`,
);
const server = await serve(root, {
  files: { "/www/dist/index.html": html, "/package.html": "<!doctype html><title>Package</title>" },
});
after(server.close);

const FILES = {
  "ell.dxf": dxf([polyline(L_SHAPE), circle(12, 70, 5)]),
  "order.csv": "name,file,length,width,quantity\nEll,ell.dxf,,,14\nSchild Ä,,300,120,3\n",
};

function drop(files) {
  const transfer = new DataTransfer();
  for (const [name, text] of Object.entries(files)) transfer.items.add(new File([text], name));
  document.body.dispatchEvent(
    Object.defineProperty(new Event("drop", { bubbles: true }), "dataTransfer", { value: transfer }),
  );
}

function type(label, text) {
  const input = document.querySelector(`input[aria-label="${label}"]`);
  input.value = text;
  input.dispatchEvent(new KeyboardEvent("keydown", { key: "Enter" }));
  return true;
}

function colouredPixels() {
  const canvas = document.querySelector("[role=application]");
  const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
  return data.filter((red, at) => at % 4 === 0 && Math.abs(red - data[at + 2]) > 40).length;
}

/** Only Chromium can be told to emulate print, so the rules for paper are switched on by hand. */
function onPaper() {
  for (const rule of [...document.styleSheets].flatMap((sheet) => [...sheet.cssRules]))
    if (rule.media?.mediaText === "print") rule.media.mediaText = "all";
  const shown = (selector) => [...document.querySelectorAll(selector)].filter((one) => one.getClientRects().length > 0);
  const dialog = document.querySelector("dialog");
  return {
    controls: shown("header, button").length,
    pages: shown(".report-page").length,
    isWhole: dialog.getBoundingClientRect().bottom >= shown(".report-page").at(-1).getBoundingClientRect().bottom - 1,
  };
}

/** A PDF lists its pages in the open, or in compressed streams of objects. */
function pagesOf(pdf) {
  const text = pdf.toString("latin1");
  const packed = [...text.matchAll(/\/ObjStm.*?stream\r?\n(.*?)endstream/gs)].map(([, data]) =>
    inflateSync(Buffer.from(data, "latin1")),
  );
  return [text, ...packed].join().match(/\/Type ?\/Page\b/g)?.length;
}

async function work(browser, downloads, picture) {
  const press = (text) =>
    eventually(text, () => browser.click(`//button[normalize-space()="${text}" and not(@disabled)]`).then(() => true));
  const textOf = (selector) => browser.run((selector) => document.querySelector(selector)?.textContent, selector);
  const shows = (selector, text) =>
    eventually(`"${text}" in ${selector}`, async () => (await textOf(selector))?.includes(text));
  const download = async (button, name, read) => {
    await press(button);
    return eventually(name, () => read(readFileSync(join(downloads, name))));
  };
  const faults = () =>
    browser.run(() => [
      ...globalThis.seen.faults,
      ...[...document.querySelectorAll(".notice.error")].map((one) => one.textContent),
    ]);

  await browser.goto(`${server.url}www/dist/`);
  await press("New");
  await browser.run(drop, FILES);
  await shows(".parts", "300 × 120 mm");
  for (const [label, text] of [
    ["Time limit in seconds", "1"],
    ["Stock of Sheet", "4"],
    ["Cost of Sheet", "50"],
  ])
    await browser.run(type, label, text);
  await browser.run(() => globalThis.seen.workers.clear());
  await press("Start");
  await shows("[data-testid=phase]", "Finished");
  assert.equal(await textOf("[data-testid=placed]"), "17");
  assert.equal(await browser.run(() => globalThis.seen.workers.size), 2);
  await eventually("the parts to be painted", async () => (await browser.run(colouredPixels)) > 1000);
  await picture("nest");

  await press("This job is cut");
  await press("Update the stock");
  await shows(".next-steps", "Marked as cut");
  assert.equal(
    await browser.run(() => globalThis.seen.persist),
    await browser.run(() => Number("storage" in navigator)),
  );
  await eventually("the project to be kept", () => textOf("[data-state=saved]"));
  assert.deepEqual(await faults(), []);
  await browser.reload();
  await shows(".next-steps", "Marked as cut");
  assert.equal(await browser.run(() => document.querySelector('[aria-label="Stock of Sheet"]').value), "3");

  const { job, layout } = await download("Save", "order.nestwright.json", (bytes) => JSON.parse(bytes));
  assert.deepEqual((await validate(job, layout.result)).violations, []);
  await press("Download");
  const zip = await download("All in a ZIP", "order.zip", unzipSync);
  assert.equal((await readDrawing(zip["order layout 1 x1.dxf"])).placements.length, 17);

  await press("Printable report");
  await shows(".report", "50.00");
  await shows(".report", "Price of each part");
  const pdf = await browser.pdf?.();
  if (pdf) assert.equal(pagesOf(pdf), 3);
  assert.deepEqual(await browser.run(onPaper), { controls: 0, pages: 3, isWhole: true });
  await picture("print");
  assert.deepEqual(await faults(), []);
}

async function nestWithPackage(browser) {
  await browser.goto(`${server.url}package.html`);
  const result = await browser.run(async (job) => {
    const { autoNest } = await import("/dist/index.js");
    return JSON.stringify(await autoNest(JSON.parse(job), { workers: 2, maxSteps: 2000 }));
  }, JSON.stringify(mixedJob()));
  assert.deepEqual(
    [JSON.parse(result).unplaced, (await validate(mixedJob(), JSON.parse(result))).violations],
    [[], []],
  );
}

for (const { name, open, isThere } of BROWSERS) {
  const skip = !isThere && !process.env.ALL_BROWSERS && `${name} is not installed`;
  test(`the page and the package work in ${name}`, { skip }, async (context) => {
    assert.ok(isThere, `${name} is not installed`);
    const home = mkdtempSync(join(tmpdir(), "nestwright-browser-"));
    context.after(() => rmSync(home, { recursive: true, force: true, maxRetries: 5 }));
    const downloads = join(home, "Downloads");
    mkdirSync(downloads);
    const browser = await open(home, downloads);
    const picture = async (topic) => {
      if (process.env.SCREENSHOTS)
        writeFileSync(join(process.env.SCREENSHOTS, `${name}-${topic}.png`), await browser.screenshot());
    };
    try {
      await work(browser, downloads, picture);
      await nestWithPackage(browser);
    } catch (error) {
      await picture("failure");
      throw error;
    } finally {
      await browser.close();
    }
  });
}
