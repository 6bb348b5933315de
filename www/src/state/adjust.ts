import { computed } from "@preact/signals";
import type { Placement } from "nestwright";
import { withMove } from "../project/moves";
import { indicesOf, withPin } from "../project/pins";
import { editLayout, layout, plateIndex, selected, shownPlate } from "./store";

/** The shown plate's placements that the job itself fixes. Unlike pinned ones, they cannot be moved. */
export const lockedHere = computed(() => {
  const shown = shownPlate.value;
  const fixed = layout.value?.job.plates.find(({ id }) => id === shown?.plate)?.fixed;
  return indicesOf(fixed, shown?.placements ?? []);
});

export const pinnedHere = computed(() => layout.value?.pins[plateIndex.value] ?? []);
export const pinCount = computed(() => layout.value?.pins.flat().length ?? 0);

export function move(index: number, placement: Placement): void {
  editLayout((now) => withMove(now, plateIndex.peek(), index, placement));
}

/** Pins or unpins the selected part; by default, whichever it is not. */
export function pinSelected(pinned?: boolean): void {
  const index = selected.peek();
  if (index === undefined || lockedHere.peek().includes(index)) return;
  const was = pinnedHere.peek().includes(index);
  if (pinned !== was) editLayout((now) => withPin(now, plateIndex.peek(), index, !was));
}

export function unpinAll(): void {
  editLayout((now) => ({ ...now, pins: [] }));
}
