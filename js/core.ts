/** The engine on the caller's thread. Importing this loads the wasm; after that everything is synchronous. */
import { loadCore } from "./load-core.js";

export * from "./synchronous.js";
export type * from "./types.js";

await loadCore();
