import { addresses } from "./addresses.js";
import { loadWasm } from "./load.js";

/** The compiled engine, which workers and `nestwright/core` share. */
export function loadEngine(): Promise<WebAssembly.Module> {
  return loadWasm(addresses.wasmUrl ?? new URL("../pkg/engine_bg.wasm", import.meta.url));
}
