/** `nestwright/core` for Node's `require`, which cannot wait: the wasm is read from disk and compiled at once. */
import { initSync } from "../pkg/engine.js";
import { loadFailure, locate } from "./assets.js";
import { ENGINE_FILE } from "./engine.js";
import { readLocal } from "./load.js";

export * from "./synchronous.js";

const engine = locate(ENGINE_FILE);
try {
  const module = readLocal(engine);
  if (!module) throw new Error("require() can only read it from disk; loadCore() can fetch it");
  initSync({ module });
} catch (cause) {
  throw loadFailure(engine, cause);
}
