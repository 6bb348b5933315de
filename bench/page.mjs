// Measures how free the page's main thread stays while it nests, zooms a full plate, writes a ZIP and reads a large
// drawing.
//   npm run bench:page -- [--seconds 10] [--pixel-ratio 1] [JOB.json...]
// It fails if any task takes over 50 ms, and says what was in each that took over half of that.
import { readFile } from "node:fs/promises";
import { cpus } from "node:os";
import { basename } from "node:path";
import { parseArgs } from "node:util";
import { button, drop, openSite, stop, type } from "../tests/page/support.mjs";

/** @typedef {import("playwright-core").Page} Page */
/** @typedef {{ wall: number, cpu: number, content: string }} Task */

const LIMIT_MS = 50;
const ZOOM_FRAMES = 240;
const CATEGORIES = ["disabled-by-default-devtools.timeline", "devtools.timeline", "blink.user_timing"];

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { seconds: { type: "string", default: "10" }, "pixel-ratio": { type: "string", default: "1" } },
});

/** Ten brackets with an arc and a hole each, 500 of a kind, on one plate. */
const fiveThousand = {
  spacing: 2,
  plates: [{ id: "sheet", width: 4400, height: 2000, margin: 5 }],
  parts: Array.from({ length: 10 }, (_, kind) => ({
    id: `bracket ${kind + 1}`,
    quantity: 500,
    outline: [
      [0, 0],
      [30 + 2 * kind, 0],
      [30 + 2 * kind, 12, 0.3],
      [12, 30],
      [0, 30],
    ],
    holes: [
      [
        [6, 10, 1],
        [14, 10, 1],
      ],
    ],
  })),
};

/**
 * The main thread's tasks during `action`, in milliseconds, from Chromium's trace. Where `wall` is far over `cpu`,
 * the thread was waiting for a core.
 * @type {(page: Page, action: () => Promise<unknown>) => Promise<Task[]>}
 */
async function tasksDuring(page, action) {
  const browser = page.context().browser();
  await browser?.startTracing(page, { categories: CATEGORIES });
  // Starting a trace keeps every process of the browser busy for a moment, which is not the page's doing.
  await page.waitForTimeout(500);
  await page.evaluate(() => void performance.mark("main thread"));
  await action();
  /** @type {{ name: string, pid: number, tid: number, ts: number, dur?: number, tdur?: number }[]} */
  const events = JSON.parse(String(await browser?.stopTracing())).traceEvents;
  const mark = events.find(({ name }) => name === "main thread");
  const own = events.filter(({ pid, tid }) => pid === mark?.pid && tid === mark.tid);
  const tasks = own.filter(({ name }) => name === "RunTask");
  if (tasks.length === 0) throw new Error("The trace has no task of the page's main thread.");
  return tasks.map(({ ts, dur = 0, tdur = 0 }) => {
    const within = dur > 500 * LIMIT_MS ? own.filter((event) => event.ts >= ts && event.ts < ts + dur) : [];
    const large = within.filter((event) => event.name !== "RunTask" && (event.dur ?? 0) > dur / 10);
    const steps = large.map((event) => `${event.name} ${Math.round((event.dur ?? 0) / 1000)}`).join(", ");
    const content = `${((ts - (mark?.ts ?? 0)) / 1e6).toFixed(2)} s in: ${steps}`;
    return { wall: dur / 1000, cpu: tdur / 1000, content };
  });
}

/** @type {(tasks: Task[]) => string} */
const longest = (tasks) =>
  `${Math.round(Math.max(...tasks.map(({ wall }) => wall)))} / ${Math.round(Math.max(...tasks.map(({ cpu }) => cpu)))}`;

/** Playwright's own waiting searches the page again and again, which would be measured too. @param {Page} page */
function nestUnwatched(page) {
  return page.evaluate(async () => {
    const start = /** @type {HTMLElement} */ (document.querySelector(".start"));
    start.click();
    do await new Promise((resume) => setTimeout(resume, 500));
    while (start.textContent !== "Start");
    await new Promise((resume) => setTimeout(resume, 1000));
  });
}

/** Zooms in and out about a moving point, a step a frame. Returns the frames a second. @param {Page} page */
function zoom(page) {
  return page.evaluate(async (frames) => {
    const canvas = /** @type {HTMLElement} */ (document.querySelector(".view canvas"));
    const { left, top, width, height } = canvas.getBoundingClientRect();
    const began = performance.now();
    for (let frame = 0; frame < frames; frame++) {
      const [clientX, clientY] = [left + width * (0.5 + 0.4 * Math.sin(frame / 20)), top + height / 2];
      canvas.dispatchEvent(new WheelEvent("wheel", { deltaY: frame % 120 < 60 ? -12 : 12, clientX, clientY }));
      await new Promise(requestAnimationFrame);
    }
    return (1000 * frames) / (performance.now() - began);
  }, ZOOM_FRAMES);
}

/** A DXF of one perforated panel: 10,000 holes, and about 0.4 MB. */
function perforatedPanel() {
  const holes = Array.from(
    { length: 10_000 },
    (_, hole) => `0\nCIRCLE\n8\n0\n10\n${10 + 10 * (hole % 100)}\n20\n${10 + 10 * Math.floor(hole / 100)}\n40\n3\n`,
  );
  return `0\nSECTION\n2\nENTITIES\n0\nCIRCLE\n8\n0\n10\n505\n20\n505\n40\n720\n${holes.join("")}0\nENDSEC\n0\nEOF\n`;
}

/** The tasks from pressing the ZIP's button until the file arrives. @param {Page} page */
async function writeZip(page) {
  await button(page, "Download").click();
  const zip = await button(page, "All in a ZIP").elementHandle();
  await zip?.waitForElementState("enabled");
  const tasks = await tasksDuring(page, () =>
    Promise.all([page.waitForEvent("download"), zip?.dispatchEvent("click")]),
  );
  await page.keyboard.press("Escape");
  return tasks;
}

/** The tasks from dropping a large drawing on a new project until its part is listed. @param {Page} page */
async function readDrawing(page) {
  await button(page, "New").click();
  const file = await page.evaluateHandle((text) => new File([text], "panel.dxf"), perforatedPanel());
  return tasksDuring(page, () =>
    file.evaluate(async (file) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(file);
      dispatchEvent(new DragEvent("drop", { dataTransfer }));
      do await new Promise((resume) => setTimeout(resume, 500));
      while (!document.querySelector(".part, .notice.error"));
      if (!document.querySelector(".part")) throw new Error("The drawing was not read.");
      await new Promise((resume) => setTimeout(resume, 500));
    }),
  );
}

/** @type {[name: string, job: string | object | undefined][]} */
const jobs = [
  ["steel example", undefined],
  ["5,000 parts", fiveThousand],
];
for (const path of positionals) jobs.push([basename(path), await readFile(path, "utf8")]);

const site = await openSite();
const rows = [];
try {
  for (const [name, job] of jobs) {
    const { page, faults } = await site.visit({ deviceScaleFactor: Number(values["pixel-ratio"]) });
    await page.getByTestId("utilization").waitFor();
    await stop(page);
    if (job) await drop(page, { "job.json": job });
    await type(page, "Time limit in seconds", values.seconds);
    const nesting = await tasksDuring(page, () => nestUnwatched(page));
    let rate = 0;
    const zooming = await tasksDuring(page, async () => (rate = await zoom(page)));
    const placed = await page.getByTestId("placed").textContent();
    const [writing, reading] = [await writeZip(page), await readDrawing(page)];
    const all = [...nesting, ...zooming, ...writing, ...reading];
    if (faults.length > 0) throw new Error(faults.join("\n"));
    for (const task of all.filter(({ wall }) => wall > LIMIT_MS / 2)) {
      console.log(`${name}: ${longest([task])} ms, ${task.content}`);
    }
    rows.push({
      job: name,
      placed,
      nesting: longest(nesting),
      zooming: longest(zooming),
      writing: longest(writing),
      reading: longest(reading),
      "frames/s": Math.round(rate),
      "long tasks": all.filter(({ wall }) => wall > LIMIT_MS).length,
    });
    await page.context().close();
  }
} finally {
  await site.close();
}
console.log(`${cpus().length} × ${cpus()[0]?.model}, pixel ratio ${values["pixel-ratio"]}`);
console.log("The longest task, in milliseconds: wall time / CPU time");
console.table(rows);
process.exitCode = rows.some((row) => row["long tasks"] > 0) ? 1 : 0;
