/** As `../packaged.ts`, and apart from it so that a bundler copies this file only for a program that uses it. */

export function packagedIo(): URL | string {
  return new URL("../../pkg/io_bg.wasm", import.meta.url);
}
