/** The files that a run writes. */
import type { Job, Rates, Result } from "../index.js";
import { type WriteOptions, writeDxf, writeReport, writeSvg } from "../io/index.js";
import { platesOf } from "../io/one-plate.js";
import { choiceOf, type Flags, numberOf } from "./arguments.js";
import { checkKerf } from "./kerf.js";
import { runsOf } from "./layouts.js";
import { readRates } from "./rates.js";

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
  rates: Rates | undefined;
}

/** Checks the options, so that a mistake in them is found before the search. */
export function outputSettings(flags: Flags): OutputSettings {
  const only = choiceOf(flags, "format", ["dxf", "svg"]);
  return {
    formats: only ? [only] : ["dxf", "svg"],
    perLayout: flags["per-layout"] ?? false,
    rates: readRates(flags),
    drawing: {
      labels: !flags["no-labels"],
      plate: !flags["no-plate-outline"],
      remnant: flags["cut-remnant"],
      toolpaths: flags.toolpaths,
      kerf: numberOf(flags, "kerf"),
      dxfVersion: choiceOf(flags, "dxf-version", ["R12", "R2000"]),
    },
  };
}

/** Has the writers judge the settings on an empty plate, so that a mistake in them is found before the search too. */
export async function checkSettings(job: Job, { drawing, rates }: OutputSettings): Promise<void> {
  if (rates !== undefined) await writeReport(job, { plates: [] }, { rates });
  const [plate] = job.plates;
  if (!drawing.toolpaths || !plate) return;
  await writeSvg(job, { plates: [{ plate: plate.id, placements: [] }] }, 0, drawing);
  checkKerf(job, drawing.kerf ?? job.commonLine?.kerf ?? 0);
}

/** The job, the result, the report and the drawings, one at a time. */
export async function* outputFiles(job: Job, result: Result, settings: OutputSettings): AsyncGenerator<OutputFile> {
  const { formats, perLayout, drawing, rates } = settings;
  yield ["job.json", `${JSON.stringify(job)}\n`];
  yield ["result.json", `${JSON.stringify(result)}\n`];
  yield ["report.csv", await writeReport(job, result, { perLayout, rates, travel: true })];
  const onePlate = platesOf(job, result);
  for (const [index, { first, count }] of runsOf(result).entries()) {
    const stems = perLayout
      ? [`layout-${index + 1}-x${count}`]
      : Array.from({ length: count }, (_, copy) => `plate-${first + copy}`);
    for (const format of formats) {
      const text = await WRITERS[format](...onePlate(first - 1), 0, drawing);
      for (const stem of stems) yield [`${stem}.${format}`, text];
    }
  }
}
