import { batch, computed } from "@preact/signals";
import type { Placement } from "nestwright";
import { materialOf } from "../project/materials";
import { completingSpot, withMove, withTransfer } from "../project/moves";
import { findSpot } from "../project/one-plate";
import { indicesOf, pinsOf, withPin } from "../project/pins";
import type { Run } from "../project/runs";
import { dismiss, notify } from "./notices";
import { editLayout, layout, selected, showPlate, shownPlate, shownRun } from "./store";

/** The shown plate's placements that the job itself fixes. Unlike pinned ones, they cannot be moved. */
export const lockedHere = computed(() => {
  const shown = shownPlate.value;
  const fixed = layout.value?.job.plates.find(({ id }) => id === shown?.plate)?.fixed;
  return indicesOf(fixed, shown?.placements ?? []);
});

export const pinnedHere = computed(() => (layout.value && shownRun.value ? pinsOf(layout.value, shownRun.value) : []));
export const pinCount = computed(() => layout.value?.pins.flat().length ?? 0);

function isStill({ first, nested }: Run): boolean {
  return layout.peek()?.result.plates[first]?.placements === nested.placements;
}

export function move(index: number, placement: Placement): void {
  const run = shownRun.peek();
  if (run) editLayout((now) => withMove(now, run, index, placement));
}

function transfer(from: Run, index: number, to: Run, placement: Placement): void {
  // An index means this part only while both layouts are as they were.
  if (!isStill(from) || !isStill(to)) return void notify("info", "The layout has changed. Move the part again.");
  batch(() =>
    editLayout((now) => {
      const [changed, plate, moved] = withTransfer(now, from, index, to, placement);
      showPlate(plate, moved);
      return changed;
    }),
  );
}

/** Moves a part of the shown layout to free room on another. Where there is none, the user may insist. */
export async function moveTo(index: number, to: Run): Promise<void> {
  const [now, from] = [layout.peek(), shownRun.peek()];
  const moved = from?.nested.placements[index];
  if (!now || !from || !moved) return;
  const { job } = now;
  if (materialOf(job, from.nested) !== materialOf(job, to.nested))
    return void notify("info", `Layout ${to.number} is of another material.`);
  // The engine refuses a plate whose parts already clash, and such a plate has no room to speak of.
  const spot =
    completingSpot(now, to, moved.part) ?? (await findSpot(job, to.nested, moved.part).catch(() => undefined));
  if (spot) return transfer(from, index, to, spot);
  const notice = notify("info", `Found no free room for “${moved.part}” on layout ${to.number}.`, {
    label: "Move anyway",
    run: () => {
      dismiss(notice);
      transfer(from, index, to, moved);
    },
  });
}

/** Pins or unpins the selected part; by default, whichever it is not. */
export function pinSelected(pinned?: boolean): void {
  const [index, run] = [selected.peek(), shownRun.peek()];
  if (!run || index === undefined || lockedHere.peek().includes(index)) return;
  const was = pinnedHere.peek().includes(index);
  if (pinned !== was) editLayout((now) => withPin(now, run, index, !was));
}

export function unpinAll(): void {
  editLayout((now) => ({ ...now, pins: [] }));
}
