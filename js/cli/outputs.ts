/** The files in the output folder. */
import {
  accessSync,
  constants,
  existsSync,
  mkdirSync,
  readdirSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import type { Job, Result } from "../index.js";
import { writeDxf, writeReport, writeSvg } from "../io/index.js";
import { choiceOf, type Flags, UsageError } from "./arguments.js";
import { onDisk } from "./files.js";

const OURS = /^(plate-\d+\.(dxf|svg)|report\.csv|job\.json|result\.json)$/;
const WRITERS = { dxf: writeDxf, svg: writeSvg };

function earlierFiles(folder: string): string[] {
  return onDisk("read", folder, () => readdirSync(folder))
    .filter((name) => OURS.test(name))
    .map((name) => join(folder, name));
}

function formatsOf(flags: Flags): ("dxf" | "svg")[] {
  const only = choiceOf(flags, "format", ["dxf", "svg"]);
  return only ? [only] : ["dxf", "svg"];
}

/** Refuses a folder before the search, so that no time is spent on a result that cannot be saved. */
export function prepareFolder(folder: string, flags: Flags, sources: string[]): void {
  formatsOf(flags);
  onDisk("write to", folder, () => {
    mkdirSync(folder, { recursive: true });
    accessSync(folder, constants.W_OK);
  });
  const earlier = earlierFiles(folder);
  if (earlier.length > 0 && !flags.force) {
    throw new UsageError(
      `${earlier[0]} exists. Choose another folder, or add --force to replace the earlier run's files.`,
    );
  }
  // A job or a result is replaced by its own continuation, but a drawing or a list would be lost.
  const real = new Set(sources.filter((path) => existsSync(path)).map((path) => realpathSync(path)));
  const lost = earlier.find((path) => !path.endsWith(".json") && existsSync(path) && real.has(realpathSync(path)));
  if (lost) throw new UsageError(`${lost} is an input, and would be replaced. Choose another folder.`);
}

/** Writes the job, the result, the report and each plate's drawings. */
export async function writeFolder(folder: string, job: Job, result: Result, flags: Flags): Promise<void> {
  const save = (name: string, text: string): void => {
    const path = join(folder, name);
    onDisk("write", path, () => writeFileSync(path, text, { flag: "wx" }));
  };
  // A plate left from a longer run could be cut by mistake.
  for (const path of flags.force ? earlierFiles(folder) : []) onDisk("replace", path, () => rmSync(path));
  save("job.json", `${JSON.stringify(job)}\n`);
  save("result.json", `${JSON.stringify(result)}\n`);
  save("report.csv", await writeReport(job, result));
  const options = { labels: !flags["no-labels"], plate: !flags["no-plate-outline"] };
  for (const [index, plate] of result.plates.entries()) {
    // The writers read all that they are given, which for every plate of a long run would add up.
    const used = new Set(plate.placements.map(({ part }) => part));
    const [own, alone] = [
      { ...job, parts: job.parts.filter(({ id }) => used.has(id)) },
      { ...result, plates: [plate] },
    ];
    for (const format of formatsOf(flags))
      save(`plate-${index + 1}.${format}`, await WRITERS[format](own, alone, 0, options));
  }
}
