import { NestError } from "./error.js";
import { node } from "./node.js";

/** What to do about a file of the package that does not load. */
export const LOAD_ADVICE =
  "Check that it is served and that the page's Content-Security-Policy allows it, or give its address to configure().";

/** Before version 8, Vite's dev server moves a package's modules and leaves the addresses in them pointing at nothing. */
function undoViteMove(url: URL): URL {
  const href = url.href
    .replace(/\/node_modules\/(?:\.vite\/)?(pkg\/\w+_bg\.wasm)$/, "/node_modules/nestwright/$1")
    .replace(/\/node_modules\/\.vite\/worker\.js(\?.*)?$/, "/node_modules/nestwright/dist/worker.js");
  return new URL(href);
}

/** Makes an address absolute. */
export function resolve(address: string | URL): URL {
  const base = globalThis.document?.baseURI ?? globalThis.location?.href;
  if (base || !node || address instanceof URL || /^\w{2,}:/.test(address)) return undoViteMove(new URL(address, base));
  return node.getBuiltinModule("node:url").pathToFileURL(address);
}

async function compile(url: URL): Promise<WebAssembly.Module> {
  if (node && url.protocol === "file:") {
    return WebAssembly.compile(new Uint8Array(node.getBuiltinModule("node:fs").readFileSync(url)));
  }
  const response = await fetch(url);
  if (!response.ok) throw new Error(`HTTP ${response.status}`);
  // Streaming insists on the exact media type, which not every server sends.
  if (response.headers.get("content-type") === "application/wasm") return WebAssembly.compileStreaming(response);
  return WebAssembly.compile(await response.arrayBuffer());
}

const compiled = new Map<string, Promise<WebAssembly.Module>>();

/** Fetches and compiles a wasm file, once for each address. A failure is not kept, so the next call tries again. */
export function loadWasm(address: string | URL): Promise<WebAssembly.Module> {
  const url = resolve(address);
  let module = compiled.get(url.href);
  if (!module) {
    module = compile(url).catch((cause: unknown) => {
      compiled.delete(url.href);
      throw new NestError("internal", "", `Could not load ${url.href} (${String(cause)}). ${LOAD_ADVICE}`, { cause });
    });
    compiled.set(url.href, module);
  }
  return module;
}
