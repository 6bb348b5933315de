/**
 * The engine's files, named as bundlers expect. `scripts/javascript.mjs` replaces this module: in the inline entry
 * point each function gives the file's content, and in CommonJS an address that needs no `import.meta`.
 */

export function packagedEngine(): URL | string {
  return new URL("../pkg/engine_bg.wasm", import.meta.url);
}

export function packagedWorker(): URL | string {
  return new URL("../dist/worker.js", import.meta.url);
}
