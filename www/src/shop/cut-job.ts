/** What cutting a job does to the stock. */
import { leftover, type Plate } from "nestwright";
import { measured, plateAreaOf } from "../project/figures";
import { tidy } from "../project/numbers";
import type { Layout } from "../project/project";
import { withRollCosts } from "../project/rolls";
import { type Run, runsOf } from "../project/runs";
import { isSame } from "../project/same";
import { jobFor } from "../project/task";
import { inStock, isUsedUp, keyed, keyOf } from "./stock";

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

/** The offcuts that a run leaves. They get a share of their plate's cost by area. */
export async function offcutOf(layout: Layout, run: Run, id: string, trueShape: boolean): Promise<Plate> {
  const { job, task, result } = layout;
  const { margin, cost, material, spacing } =
    withRollCosts(job, result).plates.find((plate) => plate.id === run.nested.plate) ?? {};
  const { width = 0, height = 0 } = run.nested.remnant ?? {};
  // A true shape already ends at its plate's margin. A remnant reaches to the edge, and so needs one.
  const shape: Partial<Plate> = trueShape
    ? await leftover(jobFor(task, job), result, run.first)
    : { width: roundedDown(width), height: roundedDown(height), margin };
  const area = shape.outline
    ? measured({ outline: shape.outline, holes: shape.holes }).area
    : (shape.width ?? 0) * (shape.height ?? 0);
  const price = cost === undefined ? undefined : Number(((cost * area) / plateAreaOf(job, run.nested)).toFixed(2));
  return keyed({ ...shape, id, material, spacing, cost: price, quantity: run.count, meta: { offcut: true } });
}

/** Where a plate that is not in the stock is booked: on a like plate that is, as a new one, or nowhere. */
export type Account = Plate | "add" | "omit";

/** The plates of the stock that are of the same size and material. */
export function likePlates(stock: Plate[], plate: Plate): Plate[] {
  const formOf = ({ width, height, outline, material }: Plate): unknown[] => [width, height, outline, material];
  return stock.filter((kept) => !isUsedUp(kept) && isSame(formOf(kept), formOf(plate)));
}

/** A plate that has a key but is not in the stock was removed from it, and should not come back unasked. */
export function usualAccount(stock: Plate[], plate: Plate): Account {
  return inStock(stock, plate) ?? likePlates(stock, plate)[0] ?? (keyOf(plate) === undefined ? "add" : "omit");
}
