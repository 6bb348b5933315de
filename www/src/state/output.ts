import { computed, signal } from "@preact/signals";
import * as v from "valibot";
import { inWorker } from "../files/client";
import type { CutSettings, Order } from "../files/writing";
import type { Layout } from "../project/project";
import { billedJob, billFor, hasPrices, rates } from "./quote";
import { layout, project } from "./store";

const KEY = "nestwright-output";

const flag = v.optional(v.boolean());
const choicesSchema = v.object({
  format: v.optional(v.picklist(["dxf", "svg"])),
  dxfVersion: v.optional(v.picklist(["R12", "R2000"])),
  marks: flag,
  labels: flag,
  plate: flag,
  remnant: flag,
  cuts: flag,
  toolpaths: flag,
  paper: v.optional(v.picklist(["a4", "letter", "roll"])),
  withPrices: flag,
});

type Choices = v.InferOutput<typeof choicesSchema>;

function keptChoices(): Choices {
  try {
    return v.parse(choicesSchema, JSON.parse(localStorage.getItem(KEY) ?? "{}"));
  } catch {
    return {};
  }
}

const chosen = signal(keptChoices());

/** What the user chose for downloads and print. It suits their machine and printer, so it is kept for every project. */
export const outputChoices = computed(() => chosen.value);

export function chooseOutput(change: Choices): void {
  chosen.value = { ...chosen.peek(), ...change };
  try {
    localStorage.setItem(KEY, JSON.stringify(chosen.peek()));
  } catch {
    // With storage blocked, the choice lasts until the page closes.
  }
}

/** How cut files are written. Names are left out where they could run across a part's own marks, unless asked for. */
export const cutSettings = computed((): CutSettings => {
  const job = layout.value?.job;
  const hasMarks = job?.parts.some(({ marks }) => marks?.length) ?? false;
  const { paper, withPrices, toolpaths, ...options } = chosen.value;
  // Only a job with common lines has a kerf to offset the paths by.
  return {
    format: "dxf",
    marks: true,
    plate: true,
    cuts: true,
    labels: !hasMarks,
    ...options,
    toolpaths: job?.commonLine && toolpaths,
  };
});

export function orderOf(nested: Layout): Order {
  return { name: project.peek().name, job: billedJob(nested), result: nested.result };
}

/** The order with its bill, once there is anything to work one out from. */
export async function pricedOrderOf(nested: Layout): Promise<Order> {
  const now = rates.peek();
  return {
    ...orderOf(nested),
    prices: hasPrices.peek() ? { rates: now, bill: await billFor(nested, now) } : undefined,
  };
}

export async function reportFileOf(nested: Layout): Promise<File> {
  return inWorker("reportFile", [await pricedOrderOf(nested), cutSettings.peek().format]);
}
