import { batch, computed, signal } from "@preact/signals";
import type { Run } from "../project/runs";
import { job, runs, selected, showPlate, shownPlate } from "./store";

const chosen = signal<string | undefined>(undefined);

/** The id of the part whose copies and layouts are lit up. */
export const foundPart = computed(() => job.value.parts.find(({ id }) => id === chosen.value)?.id);

export function copiesOn({ nested }: Pick<Run, "nested">, part: string | undefined): number[] {
  return part === undefined
    ? []
    : nested.placements.flatMap((placement, index) => (placement.part === part ? index : []));
}

export const foundRuns = computed(() => runs.value.filter((run) => copiesOn(run, foundPart.value).length > 0));

/** Lights a part up and goes to a layout that has it; or, for the part that is lit or for none, turns the light off. */
export function toggleFound(part?: string): void {
  batch(() => {
    chosen.value = part === foundPart.peek() ? undefined : part;
    const [first] = foundRuns.value;
    if (!first) return;
    selected.value = undefined;
    if (!foundRuns.value.some(({ nested }) => nested === shownPlate.peek())) showPlate(first.first);
  });
}
