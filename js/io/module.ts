import init, * as wasm from "../../pkg/io.js";
import { addresses } from "../addresses.js";
import { NestError, toNestError } from "../error.js";
import { loadWasm } from "../load.js";

/** A file's bytes, or its text. */
export type Data = Uint8Array | ArrayBuffer | string;

let loading: Promise<unknown> | undefined;

async function load(): Promise<unknown> {
  return init({
    module_or_path: await loadWasm(addresses.ioWasmUrl ?? new URL("../../pkg/io_bg.wasm", import.meta.url)),
  });
}

/**
 * Calls into the wasm, which is loaded on first use. An error that is about a file starts with its name.
 * @internal
 */
export async function withWasm<T>(call: (exports: typeof wasm) => T, name?: string): Promise<T> {
  try {
    await (loading ??= load());
  } catch (thrown) {
    loading = undefined;
    throw toNestError(thrown);
  }
  try {
    return call(wasm);
  } catch (thrown) {
    const error = toNestError(thrown);
    if (!name || error.path.startsWith("options")) throw error;
    throw new NestError(error.code, error.path, `${name}: ${error.message}`, { cause: error.cause });
  }
}

/** @internal */
export function bytesOf(data: Data): Uint8Array {
  if (typeof data === "string") return new TextEncoder().encode(data);
  if (ArrayBuffer.isView(data)) return new Uint8Array(data.buffer, data.byteOffset, data.byteLength);
  // `instanceof` would miss a buffer from another frame.
  if (Object.prototype.toString.call(data) === "[object ArrayBuffer]") return new Uint8Array(data);
  const advice = "Pass a Uint8Array, an ArrayBuffer or a string; for a File, that is `await file.arrayBuffer()`.";
  throw new NestError("invalid-file", "", `The data is not a file's content. ${advice}`);
}
