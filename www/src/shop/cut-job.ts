/** What cutting a job does to the stock. */
import { leftover, type Plate } from "nestwright";
import { measured, plateAreaOf } from "../project/figures";
import { tidy } from "../project/numbers";
import type { Layout } from "../project/project";
import { type Run, runsOf } from "../project/runs";
import { jobFor } from "../project/task";
import { keyed, keyOf, type ShopEdit } from "./stock";

/** Enough to catch a job that is marked twice, without the list growing for ever. */
const CUT_JOBS_KEPT = 200;

/** Each start has a seed of its own, so this tells one nest from another, also after a move by hand. */
export function nestKey({ result: { stats } }: Layout): string {
  return `${stats.seed} ${stats.steps} ${stats.elapsedMs}`;
}

/** The plates that a nest takes, each with how many. */
export function platesTaken({ job, result }: Layout): [plate: Plate, count: number][] {
  const counts = new Map<string, number>();
  for (const { plate } of result.plates) counts.set(plate, (counts.get(plate) ?? 0) + 1);
  return job.plates.flatMap((plate): [Plate, number][] =>
    counts.has(plate.id) ? [[plate, counts.get(plate.id) ?? 0]] : [],
  );
}

/** The layouts that leave a remnant, each with its share of the plate. */
export function remnantsOf({ job, result }: Layout): { run: Run; share: number }[] {
  return runsOf(result).flatMap((run) => {
    const { remnant } = run.nested;
    return remnant ? [{ run, share: (remnant.width * remnant.height) / plateAreaOf(job, run.nested) }] : [];
  });
}

/** A remnant is listed by whole tenths of a unit, so that it can be checked with a tape. */
const roundedDown = (length: number): number => Math.floor(tidy(length * 10)) / 10;

/** The offcuts that a run leaves. They keep their plate's margin, and get a share of its cost by area. */
export async function offcutOf(layout: Layout, run: Run, id: string, trueShape: boolean): Promise<Plate> {
  const { job, task, result } = layout;
  const { margin, cost, material, spacing } = job.plates.find((plate) => plate.id === run.nested.plate) ?? {};
  let shape: Pick<Plate, "width" | "height" | "outline" | "holes" | "margin">;
  let area: number;
  if (trueShape) {
    const { outline = [], holes } = await leftover(jobFor(task, job), result, run.first);
    shape = { outline, holes, margin: typeof margin === "object" ? Math.max(0, ...Object.values(margin)) : margin };
    area = measured({ outline, holes }).area;
  } else {
    const [width, height] = [roundedDown(run.nested.remnant?.width ?? 0), roundedDown(run.nested.remnant?.height ?? 0)];
    shape = { width, height, margin };
    area = width * height;
  }
  const share = area / plateAreaOf(job, run.nested);
  const price = cost === undefined ? undefined : Number((cost * share).toFixed(2));
  return keyed({ id, ...shape, material, spacing, cost: price, quantity: run.count, meta: { offcut: true } });
}

/** Takes a nest's plates from the stock, by key, and adds its offcuts. A nest is booked only once. */
export const bookCut =
  (nest: string, taken: Map<string | undefined, number>, offcuts: Plate[]): ShopEdit =>
  (shop) => {
    if (shop.cutJobs.some((job) => job.nest === nest)) return shop;
    const changes = Object.fromEntries(offcuts.map((plate) => [keyOf(plate), Number(plate.quantity)]));
    const plates = shop.plates.map((plate) => {
      const [key = "", { quantity }] = [keyOf(plate), plate];
      if (typeof quantity !== "number" || !taken.has(key)) return plate;
      const left = Math.max(0, quantity - (taken.get(key) ?? 0));
      changes[key] = left - quantity;
      return { ...plate, quantity: left };
    });
    const cutJobs = [...shop.cutJobs.slice(1 - CUT_JOBS_KEPT), { nest, changes }];
    return { ...shop, plates: [...plates, ...offcuts], cutJobs };
  };

/** Puts a nest's plates back, and takes its offcuts away. */
export const reverseCut =
  (nest: string): ShopEdit =>
  (shop) => {
    const changes = shop.cutJobs.find((job) => job.nest === nest)?.changes ?? {};
    const plates = shop.plates.map((plate) => {
      const change = changes[keyOf(plate) ?? ""];
      return change && typeof plate.quantity === "number"
        ? { ...plate, quantity: Math.max(0, plate.quantity - change) }
        : plate;
    });
    return { ...shop, plates, cutJobs: shop.cutJobs.filter((job) => job.nest !== nest) };
  };
