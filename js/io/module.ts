import init, * as wasm from "../../pkg/io.js";
import { type PackageFile, locate } from "../assets.js";
import { NestError, toNestError } from "../error.js";
import { startWasm } from "../load.js";
import { packagedIo } from "./packaged.js";

const IO_FILE: PackageFile = { name: "io.wasm", setting: "ioWasmUrl", inlineEntry: "nestwright/io/inline", packaged: packagedIo };

let loading: Promise<void> | undefined;

/**
 * Calls into the wasm, which is loaded on first use. An error that is about a file starts with its name.
 * @internal
 */
export async function withWasm<T>(call: (exports: typeof wasm) => T, name?: string): Promise<T> {
  try {
    await (loading ??= startWasm(locate(IO_FILE), init));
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
