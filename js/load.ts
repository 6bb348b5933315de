/** Compiling and starting wasm. */
import { type Asset, loadFailure } from "./assets.js";
import { node } from "./node.js";

/** The inline entry points carry their wasm gzipped, in Base64. */
async function unpack(content: string): Promise<BufferSource> {
  const text = atob(content);
  const bytes = new Uint8Array(text.length).map((_, index) => text.charCodeAt(index));
  // Jest's jsdom, and Bun before 1.3, have no DecompressionStream.
  if (node) return new Uint8Array(node.getBuiltinModule("node:zlib").gunzipSync(bytes));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
}

/** The bytes of a wasm file, if it is on Node's disk. */
export function readLocal(asset: Asset): BufferSource | undefined {
  if (!node || !("url" in asset) || asset.url.protocol !== "file:") return undefined;
  return new Uint8Array(node.getBuiltinModule("node:fs").readFileSync(asset.url));
}

async function compile(asset: Asset): Promise<WebAssembly.Module> {
  if ("content" in asset) return WebAssembly.compile(await unpack(asset.content));
  const local = readLocal(asset);
  if (local) return WebAssembly.compile(local);
  const response = await fetch(asset.url.href);
  if (!response.ok) throw new Error(`HTTP ${response.status}`);
  const type = response.headers.get("content-type");
  // A single-page app's server answers any unknown address with its page.
  if (type?.startsWith("text/html")) throw new Error("the server sent a web page");
  // Streaming insists on the exact media type, which not every server sends.
  return type === "application/wasm" ? WebAssembly.compileStreaming(response) : WebAssembly.compile(await response.arrayBuffer());
}

const compiled = new Map<string, Promise<WebAssembly.Module>>();

/** Compiles a wasm file, once for each address. A failure is not kept, so the next call tries again. */
export function compileWasm(asset: Asset): Promise<WebAssembly.Module> {
  let module = compiled.get(asset.id);
  if (!module) {
    module = compile(asset).catch((cause: unknown) => {
      compiled.delete(asset.id);
      throw loadFailure(asset, cause);
    });
    compiled.set(asset.id, module);
  }
  return module;
}

/** Starts a wasm file on this thread, through the `init` that wasm-bindgen wrote for it. */
export async function startWasm(asset: Asset, init: (from: { module_or_path: WebAssembly.Module }) => Promise<unknown>): Promise<void> {
  await init({ module_or_path: await compileWasm(asset) }).catch((cause: unknown) => {
    throw loadFailure(asset, cause);
  });
}
