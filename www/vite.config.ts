import { defineConfig } from "vite";

export default defineConfig({
  // Relative addresses let the built page be served from any folder.
  base: "./",
  // The package's wasm and JavaScript are in the folder above.
  server: { fs: { allow: [".."] } },
  worker: { format: "es" },
});
