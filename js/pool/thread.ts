/** A Web Worker and a Node worker thread behind one face. */
import { node } from "../node.js";
import type { FromWorker, ToWorker } from "./messages.js";

export interface Thread {
  post(message: ToWorker): void;
  /** Whether the thread keeps Node from exiting. */
  hold(held: boolean): void;
  terminate(): void;
}

export interface ThreadListener {
  message(message: FromWorker): void;
  failure(cause: string): void;
}

/** Electron's pages have Node's modules too, but can only start Web Workers. */
const threadHost = typeof Worker === "function" && typeof document === "object" ? undefined : node;

export function coreCount(): number {
  return threadHost?.getBuiltinModule("node:os").availableParallelism() ?? globalThis.navigator?.hardwareConcurrency ?? 2;
}

export function startThread(url: URL, listener: ThreadListener): Thread {
  return threadHost ? startNodeThread(threadHost, url, listener) : startWebWorker(url, listener);
}

/** Lets Node exit although this timer is pending. */
export function unref<T>(timer: T): T {
  (timer as Partial<NodeJS.Timeout>).unref?.();
  return timer;
}

function startNodeThread(host: NodeJS.Process, url: URL, listener: ThreadListener): Thread {
  // The parent's flags, such as --input-type or a test runner's loader, are not meant for this file.
  const worker = new (host.getBuiltinModule("node:worker_threads").Worker)(url, { execArgv: [] });
  worker.on("message", listener.message);
  worker.on("messageerror", (error) => listener.failure(String(error)));
  worker.on("error", (error) => listener.failure(String(error)));
  worker.on("exit", (code) => listener.failure(`it exited with code ${code}`));
  return {
    post: (message) => worker.postMessage(message),
    hold: (held) => (held ? worker.ref() : worker.unref()),
    terminate: () => void worker.terminate(),
  };
}

function startWebWorker(url: URL, listener: ThreadListener): Thread {
  // A worker's own script must be of the page's origin, but it may import from a CDN.
  const stub =
    url.origin === location.origin
      ? undefined
      : URL.createObjectURL(new Blob([`import ${JSON.stringify(url.href)};`], { type: "text/javascript" }));
  const worker = new Worker(stub ?? url, { type: "module", name: "nestwright" });
  worker.onmessage = (event: MessageEvent<FromWorker>) => listener.message(event.data);
  worker.onmessageerror = () => listener.failure("its message could not be read");
  worker.onerror = (event) => {
    event.preventDefault();
    listener.failure(event.message || "its script did not load");
  };
  return {
    post: (message) => worker.postMessage(message),
    hold: () => {},
    terminate: () => {
      worker.terminate();
      if (stub) URL.revokeObjectURL(stub);
    },
  };
}
