/** Reads and writes files apart from the page, which a large one would freeze. */
import { detectFormat, readJob } from "nestwright/io";
import { drawingOf, listOf, packFile } from "./reading";
import { cutFile, type CutSettings, type Order, reportFile, zipFile } from "./writing";

function tasksFor(onProgress: (fraction: number) => void) {
  const zip = (order: Order, settings: CutSettings): Promise<File> => zipFile(order, settings, onProgress);
  return { detectFormat, readJob, packFile, drawingOf, listOf, cutFile, reportFile, zip };
}

export type Tasks = ReturnType<typeof tasksFor>;

export interface Request {
  id: number;
  task: keyof Tasks;
  args: unknown[];
}

export type Reply = { id: number } & ({ value: unknown } | { error: string } | { fraction: number });

addEventListener("message", async ({ data: { id, task, args } }: MessageEvent<Request>) => {
  const reply = (message: Reply): void => postMessage(message);
  const run = tasksFor((fraction) => reply({ id, fraction }))[task] as (...args: unknown[]) => Promise<unknown>;
  try {
    reply({ id, value: await run(...args) });
  } catch (error) {
    reply({ id, error: error instanceof Error ? error.message : String(error) });
  }
});
