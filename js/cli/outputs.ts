/** The files that a run writes. */
import type { Job, Part, Result } from "../index.js";
import { type WriteOptions, writeDxf, writeReport, writeSvg } from "../io/index.js";
import { choiceOf, type Flags } from "./arguments.js";
import { runsOf } from "./layouts.js";

const WRITERS = { dxf: writeDxf, svg: writeSvg };

/** Matches the name of any file that a run writes. */
export const OUTPUT_NAME = /^((plate-\d+|layout-\d+-x\d+)\.(dxf|svg)|report\.csv|job\.json|result\.json)$/;

/** A file's name and its text. */
export type OutputFile = [name: string, text: string];

/** What the options say about writing. */
export interface OutputSettings {
  formats: ("dxf" | "svg")[];
  perLayout: boolean;
  drawing: WriteOptions;
}

/** Checks the options, so that a mistake in them is found before the search. */
export function outputSettings(flags: Flags): OutputSettings {
  const only = choiceOf(flags, "format", ["dxf", "svg"]);
  return {
    formats: only ? [only] : ["dxf", "svg"],
    perLayout: flags["per-layout"] ?? false,
    drawing: {
      labels: !flags["no-labels"],
      plate: !flags["no-plate-outline"],
      remnant: flags["cut-remnant"],
      dxfVersion: choiceOf(flags, "dxf-version", ["R12", "R2000"]),
    },
  };
}

/** The ids of parts that between them are cut with every pen of the job. */
function withEveryPen(parts: Part[]): string[] {
  const pensOf = ({ pens = [], marks = [] }: Part): string[] =>
    [...(pens.length > 0 ? pens : [{}]), ...marks.filter((mark) => mark.kind === "path" && mark.cut)].map(
      ({ layer, color }: { layer?: string; color?: string }) => JSON.stringify([layer, color]),
    );
  return [...new Map(parts.flatMap((part) => pensOf(part).map((pen) => [pen, part.id]))).values()];
}

/** The job, the result, the report and the drawings, one at a time. */
export async function* outputFiles(job: Job, result: Result, settings: OutputSettings): AsyncGenerator<OutputFile> {
  const { formats, perLayout, drawing } = settings;
  yield ["job.json", `${JSON.stringify(job)}\n`];
  yield ["result.json", `${JSON.stringify(result)}\n`];
  yield ["report.csv", await writeReport(job, result, { perLayout })];
  const always = withEveryPen(job.parts);
  for (const [index, { layout, first, count }] of runsOf(result).entries()) {
    // The writers read all that they are given, which for every plate of a long run would add up. They keep marks off
    // the pens of the cuts that they see, and must do so alike on every plate.
    const needed = new Set([...always, ...layout.placements.map(({ part }) => part)]);
    const own = { ...job, parts: job.parts.filter(({ id }) => needed.has(id)) };
    const stems = perLayout
      ? [`layout-${index + 1}-x${count}`]
      : Array.from({ length: count }, (_, copy) => `plate-${first + copy}`);
    for (const format of formats) {
      const text = await WRITERS[format](own, { ...result, plates: [layout], layouts: undefined }, 0, drawing);
      for (const stem of stems) yield [`${stem}.${format}`, text];
    }
  }
}
