// Compiled, and never run, against the installed package.
import { autoNest, leftover, loadCore, validate } from "nestwright";
import type { Job, JobInput, Options, Part, Progress, Result, Ring, Session } from "nestwright";
import { noFitPolygon } from "nestwright/core";
import { pathToShapes, placeRing, shapeToPath } from "nestwright/geometry";
import { pack } from "nestwright/inline";
import { type Data, type ReadOptions, readDrawing, writeDxf } from "nestwright/io";
import { PlateStrip, PlateView, type ShownPlate, type Theme, drawPart } from "nestwright/view";

export async function looser(file: File, view: PlateView, spacing?: number, signal?: AbortSignal): Promise<Session> {
  const outline = [[0, 0], [90, 0], [0, 90]];
  const job = { parts: [{ id: "a", outline, quantity: 4 }], plates: [{ id: "sheet", width: 500, height: 500 }], spacing };
  const frozen = { parts: [{ id: "a", outline: [[0, 0, 1], [9, 0, 1]], rotations: [0, 90] }], plates: [{ id: "roll", height: 9 }] } as const;
  const points = [new DOMPoint(0, 0), { x: 9, y: 0, bulge: 1 }];
  const mixed: JobInput = { ...job, parts: [{ id: "b", outline: points }, { id: "c", ...pathToShapes("M0 0H9V9Z")[0] }] };

  const result = await autoNest(job, { signal, timeLimitMs: undefined, onProgress: ({ best }) => best?.layouts.length });
  await pack(frozen, { start: result, maxSteps: result.layouts.length });
  await validate(mixed, { plates: [{ plate: "sheet", placements: [{ part: "b", x: 0, y: 0, rotation: 0, mirrored: undefined }] }] });
  await writeDxf(job, result, 0, { labels: undefined });
  await readDrawing(file, { name: undefined });
  view.show(frozen, result.plates[0]);
  shapeToPath({ outline: placeRing(noFitPolygon(outline, points)[0], result.plates[0].placements[0]) });

  // @ts-expect-error a point has a y
  await pack({ ...job, parts: [{ id: "a", outline: [{ x: 0 }] }] });
  // @ts-expect-error a part has an outline
  await pack({ ...job, parts: [{ id: "a", outline: undefined }] });
  // @ts-expect-error there is no such unit
  await pack({ ...job, units: "cm" });
  // @ts-expect-error there is no such option
  await pack(job, { timeLimit: 1 });
  return new (await loadCore()).Session("pack", frozen, { seed: undefined });
}

export async function firstRelease(job: Job, data: Data, reading: ReadOptions, theme: Omit<Theme, "cut">): Promise<Result> {
  const { stats, plates } = await autoNest(job);
  const own: Result = { plates, unplaced: [], warnings: [], stats };
  const options: Options = { start: own, workers: 2, onProgress: (progress: Progress): Result | undefined => progress.best };
  const parts: Part[] = (await readDrawing(data, reading)).parts;
  const rings: Ring[] = noFitPolygon(parts[0].outline, job.parts[0].outline);
  const shown: ShownPlate = { plate: "sheet", placements: [] };
  job.plates.push(await leftover(job, own, 0), { id: "offcut", outline: rings[0] });
  new PlateView(document.body, { theme, onMove: (_, placement) => shown.placements.push(placement) }).show(job, shown);
  new PlateStrip(document.body, { caption: (layout: ShownPlate) => layout.plate }).show(job, own.plates);
  drawPart(document.createElement("canvas"), parts[0], { width: 9, height: 9 });
  return autoNest(job, options);
}
