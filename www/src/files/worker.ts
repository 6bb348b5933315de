/** Reads and writes files apart from the page, which a large one would freeze. */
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
    reply({ id, error: error instanceof Error ? error.message : String(error) });
  }
});
