import { computed, signal } from "@preact/signals";
import type { CutSettings, Order } from "../files/writing";
import type { Layout } from "../project/project";
import { jobFor } from "../project/task";
import { hasPrices, rates } from "./quote";
import { layout, project } from "./store";

const chosen = signal<Partial<CutSettings>>({});

/** How cut files are written. Names are left out where they could run across a part's own marks, unless asked for. */
export const cutSettings = computed((): CutSettings => {
  const job = layout.value?.job;
  const hasMarks = job?.parts.some(({ marks }) => marks?.length) ?? false;
  // Only a job with common lines has a kerf to offset the paths by.
  const toolpaths = job?.commonLine && chosen.value.toolpaths;
  return { format: "dxf", marks: true, plate: true, cuts: true, labels: !hasMarks, ...chosen.value, toolpaths };
});

export function chooseCutSettings(change: Partial<CutSettings>): void {
  chosen.value = { ...chosen.peek(), ...change };
}

export function orderOf({ job, task, result }: Layout): Order {
  return {
    name: project.peek().name,
    job: jobFor(task, job),
    result,
    rates: hasPrices.peek() ? rates.peek() : undefined,
  };
}
