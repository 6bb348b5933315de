/** The files that nesting needs. */
import type { PackageFile } from "./assets.js";
import { packagedEngine, packagedWorker } from "./packaged.js";

const inlineEntry = "nestwright/inline";

export const ENGINE_FILE: PackageFile = { name: "engine.wasm", setting: "wasmUrl", inlineEntry, packaged: packagedEngine };

export const WORKER_FILE: PackageFile = { name: "worker.js", setting: "workerUrl", inlineEntry, packaged: packagedWorker };
