import type { Area, Job, Placement, PlateLayout } from "nestwright";
import { placementBox } from "nestwright/view";
import type { Layout } from "./project";
import { isRoll } from "./task";

/** How far right and up the placements reach. */
function reachOf(job: Job, placements: readonly Placement[]): [right: number, top: number] {
  const parts = new Map(job.parts.map((part) => [part.id, part]));
  let [right, top] = [-Infinity, -Infinity];
  for (const placement of placements) {
    const part = parts.get(placement.part);
    if (!part) continue;
    const box = placementBox(part, placement);
    [right, top] = [Math.max(right, box.x + box.width), Math.max(top, box.y + box.height)];
  }
  return [right, top];
}

/** A plate with one part moved, and its used size, remnant and utilisation following. */
function movedOn(job: Job, before: PlateLayout, index: number, placement: Placement): PlateLayout {
  const placements = before.placements.with(index, placement);
  const [[oldRight, oldTop], [right, top]] = [reachOf(job, before.placements), reachOf(job, placements)];
  const [usedWidth, usedHeight] = [before.usedWidth + right - oldRight, before.usedHeight + top - oldTop];
  const plate = job.plates.find(({ id }) => id === before.plate);

  // On an offcut, the room that a part gives up may not be a rectangle of good material.
  const least = plate?.outline || plate?.holes?.length ? 0 : -Infinity;
  const trimmed = (area: Area): Area => {
    const beside = area.x - oldRight > area.y - oldTop;
    const [dx, dy] = beside ? [Math.max(right - oldRight, least), 0] : [0, Math.max(top - oldTop, least)];
    return { x: area.x + dx, y: area.y + dy, width: area.width - dx, height: area.height - dy };
  };
  const remnant = before.remnant && trimmed(before.remnant);
  return {
    ...before,
    placements,
    usedWidth: Math.max(usedWidth, 0),
    usedHeight: Math.max(usedHeight, 0),
    utilization: before.utilization * (plate && isRoll(plate) && usedWidth > 0 ? before.usedWidth / usedWidth : 1),
    remnant: remnant && remnant.width > 0 && remnant.height > 0 ? remnant : undefined,
  };
}

export function withMove(layout: Layout, plate: number, index: number, placement: Placement): Layout {
  const plates = layout.result.plates.map((nested, at) =>
    at === plate ? movedOn(layout.job, nested, index, placement) : nested,
  );
  return { ...layout, result: { ...layout.result, plates } };
}
