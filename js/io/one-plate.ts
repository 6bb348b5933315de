/** The wasm reads all that it is given, so the writer of one plate is given only what that plate needs. */
import type { JobInput, PartInput, ResultInput } from "../types.js";

/** No part of a job has this id. */
const PENS_ID = "\0pens";

/** Keeps the first of the things that have one layer and colour. */
class ByPen<T extends { layer?: string | undefined; color?: string | undefined }> {
  readonly kept: T[] = [];
  private readonly colors = new Map<string | undefined, Set<string | undefined>>();

  add(item: T): void {
    let colors = this.colors.get(item.layer);
    if (!colors) this.colors.set(item.layer, (colors = new Set()));
    if (colors.size < colors.add(item.color).size) this.kept.push(item);
  }
}

/** A part without a shape that uses every pen of the job. Marks are kept off the cuts' pens alike on every plate. */
function withEveryPen(parts: readonly PartInput[]): PartInput {
  type Pen = NonNullable<PartInput["pens"]>[number];
  const [cuts, others] = [new ByPen<Pen>(), new ByPen<Pen>()];
  for (const { pens, marks } of parts) {
    for (const pen of pens?.length ? pens : [{}]) cuts.add(pen);
    for (const mark of marks ?? []) (mark.kind === "path" && mark.cut ? cuts : others).add(mark);
  }
  return {
    id: PENS_ID,
    outline: [],
    pens: cuts.kept.map(({ layer, color }) => ({ layer, color })),
    marks: others.kept.map(({ layer, color }) => ({ kind: "path", path: [], layer, color })),
  };
}

/**
 * Gives a job and a result of one plate, which are written as that plate of the whole is. No shape is looked at.
 * @internal
 */
export function platesOf(job: JobInput, result: ResultInput): (index: number) => [JobInput, ResultInput] {
  const parts = new Map<string, PartInput>();
  for (const part of job.parts) parts.set(part.id, part);
  const pens = withEveryPen(job.parts);
  return (index) => {
    const layout = result.plates[index];
    const placed = [...new Set(layout?.placements.map(({ part }) => part))].flatMap((id) => parts.get(id) ?? []);
    const plates = job.plates.filter(({ id }) => id === layout?.plate);
    return [{ ...job, parts: [pens, ...placed], plates }, { plates: layout ? [layout] : [] }];
  };
}
