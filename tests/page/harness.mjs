// What the page's tests share beyond driving it: one browser for a file, and small inputs.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { rectangle } from "../support/jobs.mjs";
import { openSite } from "./support.mjs";

export { rectangle };

/** Returns a `test` whose body gets a freshly opened page, and which fails on any fault of that page. */
export async function pageTests() {
  const site = await openSite();
  after(() => site.close());
  return (name, body, options) =>
    test(name, async () => {
      const { page, faults } = await site.visit(options);
      try {
        await body(page);
        assert.deepEqual(faults, []);
      } finally {
        await page.context().close();
      }
    });
}

export function near(actual, expected, within = 1e-6) {
  assert.ok(Math.abs(actual - expected) <= within, `${actual} is not within ${within} of ${expected}`);
}

export function dxf(entities, insunits = 4) {
  const header = [0, "SECTION", 2, "HEADER", 9, "$INSUNITS", 70, insunits, 0, "ENDSEC"];
  return `${[...header, 0, "SECTION", 2, "ENTITIES", ...entities.flat(), 0, "ENDSEC", 0, "EOF"].join("\n")}\n`;
}

export const polyline = (points, { layer = "0", closed = true } = {}) => [
  ...[0, "LWPOLYLINE", 8, layer, 90, points.length, 70, Number(closed)],
  ...points.flatMap(([x, y]) => [10, x, 20, y]),
];

export const circle = (x, y, radius, layer = "0") => [0, "CIRCLE", 8, layer, 10, x, 20, y, 40, radius];

/** The window's pixel that shows a point of a fitted plate. The page keeps 36 pixels beside it and 60 above. */
export async function pixelOf(page, { width, height }, [x, y]) {
  const box = await page.getByRole("application").boundingBox();
  const scale = Math.min((box.width - 72) / width, (box.height - 120) / height);
  return [box.x + box.width / 2 + (x - width / 2) * scale, box.y + box.height / 2 - (y - height / 2) * scale];
}

/** Where a placement puts a point of its part. */
export function placed({ x, y, rotation }, [across, up]) {
  const angle = (rotation * Math.PI) / 180;
  return [x + across * Math.cos(angle) - up * Math.sin(angle), y + across * Math.sin(angle) + up * Math.cos(angle)];
}

/** A project with a finished layout: three 100 × 50 tiles along the bottom of a 600 × 300 plate. */
export function tiles(plate = {}) {
  const task = { call: "autoNest", seconds: 1 };
  const placements = [0, 110, 220].map((x) => ({ part: "tile", x, y: 0, rotation: 0 }));
  const remnant = { x: 330, y: 0, width: 270, height: 300 };
  const result = {
    plates: [{ plate: "sheet", placements, utilization: 15000 / 180000, usedWidth: 320, usedHeight: 50, remnant }],
    unplaced: [],
    warnings: [],
    stats: { elapsedMs: 1, seed: 1, stoppedBy: "done", steps: 0, evaluations: 0, discarded: 0 },
  };
  const job = {
    parts: [{ id: "tile", outline: rectangle(100, 50), quantity: 3 }],
    plates: [{ id: "sheet", width: 600, height: 300, ...plate }],
    spacing: 10,
  };
  const layout = { task, result, pins: [], history: [[1, 0.15]] };
  return { format: "nestwright-project", version: 2, name: "Tiles", job, task, drawings: [], layout };
}

/** A finished order on 600 × 300 plates: four tiles on each of three, then a lid, then a tile and a lid. */
export function order(plate = {}) {
  const project = tiles({ cost: 20, ...plate });
  const nested = (parts) => ({
    plate: "sheet",
    placements: parts.map((part, index) => ({ part, x: 110 * index, y: 0, rotation: 0 })),
    utilization: parts.reduce((sum, part) => sum + (part === "tile" ? 5000 : 10_000), 0) / 180_000,
    usedWidth: 110 * parts.length - 10,
    usedHeight: parts.includes("lid") ? 100 : 50,
    remnant: { x: 110 * parts.length, y: 0, width: 600 - 110 * parts.length, height: 300 },
  });
  const four = Array(4).fill("tile");
  project.name = "Order";
  project.job.parts = [
    { id: "tile", outline: rectangle(100, 50), quantity: 13 },
    { id: "lid", outline: rectangle(100, 100), quantity: 2 },
  ];
  project.layout.result.plates = [four, four, four, ["lid"], ["tile", "lid"]].map(nested);
  return project;
}

/** The cells of a table's body, as text. */
export function rowsOf(table) {
  return table
    .locator("tbody tr")
    .evaluateAll((rows) => rows.map((row) => [...row.cells].map((cell) => cell.textContent)));
}
