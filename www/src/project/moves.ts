import type { Area, Job, Placement, PlateLayout } from "nestwright";
import { placementBox } from "nestwright/geometry";
import { areaOf } from "./figures";
import type { Layout } from "./project";
import { type Run, withPlates } from "./runs";
import { isRoll } from "./task";

/** Plates that were changed by hand, whose remnant, cuts and shared edges the engine has yet to work out. */
export const unmeasured = new WeakSet<PlateLayout>();

function boxesOf(job: Job, placements: readonly Placement[]): Area[] {
  const parts = new Map(job.parts.map((part) => [part.id, part]));
  return placements.flatMap((placement) => {
    const part = parts.get(placement.part);
    return part ? [placementBox(part, placement)] : [];
  });
}

const rightOf = (boxes: Area[]): number => boxes.reduce((most, { x, width }) => Math.max(most, x + width), -Infinity);

function overlap(a: Area, b: Area): boolean {
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}

/** A plate with other placements. It keeps only the figures that are still true, or that a roll needs to be shown. */
function rearranged(job: Job, before: PlateLayout, placements: Placement[]): PlateLayout {
  const { cuts, commonLines, remnant, ...rest } = before;
  const boxes = boxesOf(job, placements);
  const usedWidth = Math.max(before.usedWidth + rightOf(boxes) - rightOf(boxesOf(job, before.placements)), 0);
  const onRoll = usedWidth > 0 && job.plates.some((plate) => plate.id === before.plate && isRoll(plate));
  const growth =
    (areaOf(job, placements) / areaOf(job, before.placements)) * (onRoll ? before.usedWidth / usedWidth : 1);
  const after = {
    ...rest,
    placements,
    usedWidth,
    utilization: before.utilization * growth,
    ...(remnant && !boxes.some((box) => overlap(box, remnant)) && { remnant }),
  };
  unmeasured.add(after);
  return after;
}

/** Puts `nested` in place of every plate of a run. */
export function withRun(layout: Layout, { first, count }: Run, nested: PlateLayout): Layout {
  return { ...layout, result: withPlates(layout.result, [...layout.result.plates].fill(nested, first, first + count)) };
}

/** Moves a part on every plate of a run, so that one program still cuts them all. */
export function withMove(layout: Layout, run: Run, index: number, placement: Placement): Layout {
  return withRun(layout, run, rearranged(layout.job, run.nested, run.nested.placements.with(index, placement)));
}

/**
 * Takes a part from one run and puts it on another. As many plates of each change as the shorter run has, which keeps
 * the quantity; a plate that is left empty goes. Returns the layout, and the index of a plate that got the part.
 */
export function withTransfer(
  layout: Layout,
  from: Run,
  index: number,
  to: Run,
  placement: Placement,
): [layout: Layout, plate: number] {
  const count = Math.min(from.count, to.count);
  const giving = rearranged(layout.job, from.nested, from.nested.placements.toSpliced(index, 1));
  const taking = rearranged(layout.job, to.nested, [...to.nested.placements, placement]);
  const changes = (run: Run, at: number): boolean => at >= run.first + run.count - count && at < run.first + run.count;
  const changed = layout.result.plates
    .map((nested, at) => {
      const pins = layout.pins[at] ?? [];
      if (!changes(from, at)) return { nested: changes(to, at) ? taking : nested, pins };
      return { nested: giving, pins: pins.filter((pin) => pin !== index).map((pin) => (pin > index ? pin - 1 : pin)) };
    })
    .filter(({ nested }) => nested.placements.length > 0);
  const plates = changed.map(({ nested }) => nested);
  const pins = changed.map(({ pins }) => pins);
  return [{ ...layout, result: withPlates(layout.result, plates), pins }, plates.indexOf(taking)];
}
