/** A Web Worker and a Node worker thread behind one face. */
import type { Asset } from "../assets.js";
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

export function startThread(script: Asset, listener: ThreadListener): Thread {
  return threadHost ? startNodeThread(threadHost, script, listener) : startWebWorker(script, listener);
}

/** Lets Node exit although this timer is pending. */
export function unref<T>(timer: T): T {
  (timer as Partial<NodeJS.Timeout>).unref?.();
  return timer;
}

function startNodeThread(host: NodeJS.Process, script: Asset, listener: ThreadListener): Thread {
  const { Worker: NodeWorker } = host.getBuiltinModule("node:worker_threads");
  // The parent's flags, such as --input-type or a test runner's loader, are not meant for this file.
  const worker = new NodeWorker("url" in script ? script.url : script.content, { eval: "content" in script, execArgv: [] });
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

/** A worker's own script must be of the page's origin. A `blob:` script is, and it may import the real one from a CDN. */
function addressOf(script: Asset): { address: string; temporary: boolean } {
  if ("url" in script && script.url.origin === location.origin) return { address: script.url.href, temporary: false };
  const source = "url" in script ? `import ${JSON.stringify(script.url.href)};` : script.content;
  return { address: URL.createObjectURL(new Blob([source], { type: "text/javascript" })), temporary: true };
}

function startWebWorker(script: Asset, listener: ThreadListener): Thread {
  const { address, temporary } = addressOf(script);
  // The inline script imports nothing, and a page that was opened from disk cannot start a module worker.
  const worker = new Worker(address, { type: "url" in script ? "module" : "classic", name: "nestwright" });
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
      if (temporary) URL.revokeObjectURL(address);
    },
  };
}
