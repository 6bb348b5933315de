/** Reads and writes files apart from the page, which a large one would freeze. */
import { NestError } from "nestwright/io";
import { inPageWords } from "../project/engine-text";
import { type Tasks, tasksFor } from "./tasks";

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
    const message = error instanceof Error ? error.message : String(error);
    // Whoever wrote a job file needs the path to its fault.
    const isOfOurJob = error instanceof NestError && error.path !== "" && task !== "readJob";
    reply({ id, error: isOfOurJob ? inPageWords(message) : message });
  }
});
