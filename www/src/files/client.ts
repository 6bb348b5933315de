/** The page's side of the file worker. */
import type { Tasks } from "./tasks";
import type { Reply, Request } from "./worker";

const NOT_LOADED = "The part of the page that handles files did not load. Go online and try again.";

/** What a task ends with when the user gives up on it. */
export class Cancelled extends Error {}

interface Pending {
  resolve: (value: unknown) => void;
  reject: (error: Error) => void;
  onProgress: ((fraction: number) => void) | undefined;
}

const pending = new Map<number, Pending>();
let worker: Worker | undefined;
let lastId = 0;

/** Ends the worker and all its tasks. The next task starts another. */
function shutDown(reason: Error): void {
  worker?.terminate();
  worker = undefined;
  for (const { reject } of pending.values()) reject(reason);
  pending.clear();
}

function receive({ data: reply }: MessageEvent<Reply>): void {
  const task = pending.get(reply.id);
  if ("fraction" in reply) return task?.onProgress?.(reply.fraction);
  pending.delete(reply.id);
  if ("value" in reply) task?.resolve(reply.value);
  else task?.reject(new Error(reply.error));
}

function startWorker(): Worker {
  const started = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
  started.addEventListener("message", receive);
  started.addEventListener("error", () => shutDown(new Error(NOT_LOADED)));
  return started;
}

export function inWorker<Task extends keyof Tasks>(
  task: Task,
  args: Parameters<Tasks[Task]>,
  onProgress?: (fraction: number) => void,
): ReturnType<Tasks[Task]> {
  const request: Request = { id: ++lastId, task, args };
  return new Promise<unknown>((resolve, reject) => {
    (worker ??= startWorker()).postMessage(request);
    pending.set(request.id, { resolve, reject, onProgress });
  }) as ReturnType<Tasks[Task]>;
}

export function cancelFileTasks(): void {
  shutDown(new Cancelled());
}
