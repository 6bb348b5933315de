// The `npm pack` tarball, installed and used with no configuration, and as docs/embedding.md says.
import assert from "node:assert/strict";
import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { promisify } from "node:util";
import { build } from "rolldown";
import * as vite from "vite";
import webpack from "webpack";
import { nodeTool } from "../../scripts/shell.mjs";
import { launchChromium, serve } from "../support/browser.mjs";
import { codeBlock } from "../support/docs.mjs";
import { moduleLine, printed } from "../support/node.mjs";
import { EXPECTED, install, runInNode, scratch } from "./customer.mjs";

const packed = scratch();
await printed(["npm", "pack", "--ignore-scripts", "--pack-destination", packed], { timeout: 600_000 });
const tarball = join(packed, readdirSync(packed)[0]);
const app = await install(tarball);
const browser = await launchChromium();
after(() => browser.close());

const documented = (heading, language, index) => codeBlock("docs/embedding.md", heading, language, index);
const policy = (index) => ({ "content-security-policy": documented("Content-Security-Policy", "text", index).replace(/\s+/g, " ").trim() });
const pageWith = (script, head = "") => `<!doctype html><link rel="icon" href="data:,">${head}<script type="module" src="${script}"></script>`;
const viteSettings = { root: app, configFile: false, logLevel: "error" };

writeFileSync(join(app, "main.js"), 'import { run } from "./app.js";\nconsole.log(JSON.stringify(await run()));');
writeFileSync(join(app, "index.html"), pageWith("./main.js"));

/** The first thing that a page logs. It rejects if the page throws first. */
async function logged(url, requests = []) {
  const page = await browser.newPage();
  page.on("request", (request) => requests.push(new URL(request.url()).pathname));
  try {
    return await new Promise((resolve, reject) => {
      page.on("console", (message) => message.type() === "log" && resolve(JSON.parse(message.text())));
      page.on("pageerror", reject);
      setTimeout(() => reject(new Error(`${url} logged nothing`)), 40_000).unref();
      page.goto(url).catch(reject);
    });
  } finally {
    await page.close();
  }
}

async function loggedBy(folder, extras, { path = "", requests } = {}) {
  const server = await serve(folder, extras);
  return logged(server.url + path, requests).finally(server.close);
}

test("Node", async () => {
  assert.deepEqual(await runInNode(app), EXPECTED);
});

test("the command line", async () => {
  assert.match(await printed(["npm", "exec", "--offline", "--", "nestwright", "--help"], { cwd: app }), /nestwright nest/);
});

test("TypeScript, strict, without Node's types", async () => {
  const source = `${codeBlock("README.md", "Nestwright", "js")}
    export * as core from "nestwright/core";
    export * as io from "nestwright/io";
    export * as view from "nestwright/view";
    // @ts-expect-error a job has plates
    autoNest({ parts: [] });`;
  writeFileSync(join(app, "typed.ts"), source);
  for (const module of ["nodenext", "preserve"]) {
    await printed([...nodeTool("typescript/bin/tsc"), "typed.ts", "--noEmit", "--strict", "--target", "es2022", "--module", module], { cwd: app });
  }
});

test("Vite, dev", async () => {
  const server = await vite.createServer({ ...viteSettings, server: { host: "127.0.0.1", port: 0 } });
  await server.listen();
  assert.deepEqual(await logged(server.resolvedUrls.local[0]).finally(() => server.close()), EXPECTED);
});

test("Vite 7 and earlier, dev, which serves the modules as one file from a folder of its own", async () => {
  const { output } = await build({ input: join(app, "main.js"), write: false });
  const moved = "/node_modules/.vite/deps/main.js";
  assert.deepEqual(await loggedBy(app, { files: { "/index.html": pageWith(moved), [moved]: output[0].code } }), EXPECTED);
});

test("Vite, built, on a sub-path and under the documented policy, which is needed", async () => {
  await vite.build({ ...viteSettings, base: "./", build: { outDir: "site/shop" } });
  assert.deepEqual(await loggedBy(join(app, "site"), { headers: policy(0) }, { path: "shop/" }), EXPECTED);
  const headers = { "content-security-policy": "default-src 'self'" };
  await assert.rejects(loggedBy(join(app, "site"), { headers }, { path: "shop/" }), /Could not load .*Content-Security-Policy/s);
});

test("webpack 5", async () => {
  const stats = await promisify(webpack)({ mode: "production", context: app, entry: "./main.js", output: { path: join(app, "packed") } });
  const { errors, warnings } = stats.toJson();
  // Its advice on the size of assets is given for any wasm file.
  assert.deepEqual([...errors, ...warnings].filter(({ message }) => !/size limit|performance rec/.test(message)), []);
  assert.deepEqual(await loggedBy(join(app, "packed"), { files: { "/index.html": pageWith("main.js") } }), EXPECTED);
});

test("a plain page, which downloads no reader of drawings", async () => {
  const requests = [];
  assert.equal(await loggedBy(app, { files: { "/index.html": documented("Without a bundler", "html") } }, { requests }), 12);
  assert.deepEqual(requests.filter((path) => /wasm|\bio\b/.test(path)), ["/node_modules/nestwright/pkg/engine_bg.wasm"]);
});

test("a plain page with the package on another origin, under the documented policy", async (t) => {
  const cdn = await serve(join(app, "node_modules/nestwright"), { headers: { "access-control-allow-origin": "*" } });
  t.after(cdn.close);
  const { exports } = JSON.parse(readFileSync(join(app, "node_modules/nestwright/package.json"), "utf8"));
  const addressed = (_, path) => JSON.stringify(new URL(exports[`.${path}`].default, cdn.url));
  const files = { "/app.js": readFileSync(join(app, "app.js"), "utf8").replace(/"nestwright(.*?)"/g, addressed) };
  const headers = { "content-security-policy": policy(1)["content-security-policy"].replaceAll("https://cdn.example", cdn.url) };
  assert.deepEqual(await loggedBy(app, { files, headers }), EXPECTED);
});

test("the wasm and the worker at addresses of the site's choosing", async () => {
  await printed(["sh", "-ec", documented("Your own addresses", "sh")], { cwd: app });
  writeFileSync(join(app, "addressed.js"), `${documented("Your own addresses", "js")}\nawait import("./main.js");`);
  writeFileSync(join(app, "addressed.html"), pageWith("./addressed.js"));
  await vite.build({ ...viteSettings, build: { outDir: "addressed", rolldownOptions: { input: join(app, "addressed.html") } } });
  const requests = [];
  assert.deepEqual(await loggedBy(join(app, "addressed"), {}, { path: "addressed.html", requests }), EXPECTED);
  const fetched = new Set(requests.filter((path) => /wasm|worker/.test(path)));
  assert.deepEqual([...fetched].sort(), ["/nest/engine.wasm", "/nest/io.wasm", "/nest/worker.js"]);
});

test("server-side rendering: importing starts nothing, loads no wasm and adds no global", async () => {
  const source = `
    const seen = [];
    process.on("worker", () => seen.push("worker"));
    WebAssembly.compile = WebAssembly.instantiate = globalThis.fetch = () => seen.push("load");
    const globals = Object.getOwnPropertyNames(globalThis);
    await Promise.all(["nestwright", "nestwright/io", "nestwright/view"].map((name) => import(name)));
    await new Promise(setImmediate);
    console.log(JSON.stringify([...seen, ...Object.getOwnPropertyNames(globalThis).filter((name) => !globals.includes(name))]));`;
  assert.equal(await printed(moduleLine(source), { cwd: app }), "[]");
});

test("server-side rendering: a Vite server build can nest", async () => {
  await vite.build({ ...viteSettings, build: { ssr: "app.js", outDir: "server" } });
  assert.deepEqual(await runInNode(app, "./server/app.js"), EXPECTED);
});

test("publint", async () => {
  assert.match(await printed([...nodeTool("publint/src/cli.js"), "run", tarball, "--strict"]), /All good/);
});

test("are-the-types-wrong", async () => {
  const entries = ["--entrypoints", ".", "./core", "./io", "./view"];
  await printed([...nodeTool("@arethetypeswrong/cli/dist/index.js"), tarball, "--profile", "esm-only", "--no-definitely-typed", ...entries]);
});
