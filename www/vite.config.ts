import { defineConfig } from "vite";
import { offline } from "./offline/plugin.mjs";

export default defineConfig({
  // Relative addresses let the built page be served from any folder.
  base: "./",
  // The package's wasm and JavaScript are in the folder above.
  server: { fs: { allow: [".."] } },
  plugins: [offline()],
  worker: { format: "es" },
});
