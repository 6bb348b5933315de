/** The workers: started when needed, kept warm for a while, shared when there are many calls, and replaced when they fail. */
import { type Asset, loadFailure, locate } from "../assets.js";
import { ENGINE_FILE, WORKER_FILE } from "../engine.js";
import { NestError, toNestError } from "../error.js";
import { compileWasm } from "../load.js";
import type { Command, FromWorker, Reply } from "./messages.js";
import { type Thread, coreCount, startThread, unref } from "./thread.js";

// Starting a worker costs some tens of milliseconds, which nobody notices after a minute's pause.
const IDLE_MS = 60_000;
// A wasm memory never shrinks; the only way to give it back is to end its worker.
const KEPT_MEMORY_BYTES = 64 << 20;
// A browser does not say when it has killed a worker. One that misses a minute's pings is taken for dead.
const PING_MS = 5_000;
const MISSED_PINGS = 12;

/** Hears from one task. Nothing is heard before {@link openTask} has returned, or after `failure`. */
export interface TaskListener {
  /** The worker has loaded, and the task's first command may be sent. */
  ready(): void;
  reply(reply: Exclude<Reply, { type: "error" }>, memoryBytes: number): void;
  failure(error: NestError): void;
}

/** A place on a worker. */
export interface Task {
  send(command: Command): void;
  /** Gives the place back. If the task has not `finished`, its worker may be stuck and is not used again. */
  close(finished: boolean): void;
}

const workers = new Set<PoolWorker>();
let lastId = 0;

class PoolWorker {
  readonly tasks = new Map<number, TaskListener>();
  readonly script: Asset;
  readonly engine: Asset;
  /** It takes no new task, and ends with its last. */
  retired = false;
  readonly #thread: Thread;
  #ready = false;
  #missedPings = 0;
  #timer: ReturnType<typeof setInterval> | undefined;

  constructor(script: Asset, engine: Asset) {
    this.script = script;
    this.engine = engine;
    this.#thread = startThread(script, {
      message: (message) => this.#hear(message),
      failure: (cause) => this.#lose(cause),
    });
    this.#load().catch((thrown: unknown) => this.#end(toNestError(thrown)));
  }

  async #load(): Promise<void> {
    this.#thread.post({ type: "load", module: await compileWasm(this.engine) });
  }

  open(listener: TaskListener): Task {
    const id = ++lastId;
    this.tasks.set(id, listener);
    if (this.tasks.size === 1) this.#watch();
    if (this.#ready) queueMicrotask(() => this.tasks.get(id)?.ready());
    return {
      send: (command) => this.tasks.has(id) && this.#thread.post({ ...command, id }),
      close: (finished) => this.#close(id, finished),
    };
  }

  #close(id: number, finished: boolean): void {
    if (!this.tasks.delete(id)) return;
    if (!finished && this.#ready) {
      this.retired = true;
      this.#thread.post({ type: "drop", id });
    }
    if (this.tasks.size > 0) return;
    if (this.retired) this.#end();
    else this.#watch();
  }

  /** A busy worker is pinged and keeps Node alive; an idle one does neither, and ends after a while. */
  #watch(): void {
    const busy = this.tasks.size > 0;
    clearInterval(this.#timer);
    this.#thread.hold(busy);
    this.#timer = unref(busy ? setInterval(() => this.#ping(), PING_MS) : setInterval(() => this.#end(), IDLE_MS));
  }

  #ping(): void {
    if (++this.#missedPings <= MISSED_PINGS) this.#thread.post({ type: "ping" });
    else this.#lose("it did not answer for a minute");
  }

  #lose(cause: string): void {
    this.#end(this.#ready ? stopped(cause) : loadFailure(this.script, cause));
  }

  #hear(message: FromWorker): void {
    this.#missedPings = 0;
    if (message.type === "trap") return this.#end(toNestError(message.fault));
    if (message.type === "unloadable") return this.#end(loadFailure(this.engine, message.cause));
    if (message.type === "ready") {
      if (this.#ready) return;
      this.#ready = true;
      return [...this.tasks.keys()].forEach((id) => this.tasks.get(id)?.ready());
    }
    if (message.memoryBytes > KEPT_MEMORY_BYTES) this.retired = true;
    const listener = this.tasks.get(message.id);
    if (message.type !== "error") return listener?.reply(message, message.memoryBytes);
    this.#close(message.id, true);
    listener?.failure(toNestError(message.fault));
  }

  #end(error = stopped("it was ended")): void {
    if (!workers.delete(this)) return;
    clearInterval(this.#timer);
    this.#thread.terminate();
    const listeners = [...this.tasks.values()];
    this.tasks.clear();
    for (const listener of listeners) listener.failure(error);
  }
}

function stopped(cause: string): NestError {
  return new NestError("internal", "", `A worker stopped (${cause}). It may have run out of memory; try again, or with fewer workers.`);
}

/**
 * Finds a worker for a task. Past one for each core and a spare, tasks share workers and take turns by the slice:
 * in a queue they would spend their time limits waiting.
 */
export function openTask(listener: TaskListener): Task {
  const [script, engine] = [locate(WORKER_FILE), locate(ENGINE_FILE)];
  const usable = [...workers].filter((worker) => !worker.retired && worker.script.id === script.id && worker.engine.id === engine.id);
  const [freest] = usable.sort((a, b) => a.tasks.size - b.tasks.size);
  if (freest && (freest.tasks.size === 0 || usable.length > coreCount())) return freest.open(listener);
  try {
    const worker = new PoolWorker(script, engine);
    workers.add(worker);
    return worker.open(listener);
  } catch (thrown) {
    throw loadFailure(script, thrown);
  }
}
