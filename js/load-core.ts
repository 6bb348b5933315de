import init from "../pkg/engine.js";
import { locate } from "./assets.js";
import { ENGINE_FILE } from "./engine.js";
import { startWasm } from "./load.js";
import * as core from "./synchronous.js";

/** All that `nestwright/core` exports. */
export type Core = typeof core;

/** Loads the engine on this thread and gives its synchronous functions, as importing `nestwright/core` does by a top-level `await`. */
export async function loadCore(): Promise<Core> {
  await startWasm(locate(ENGINE_FILE), init);
  return core;
}
