// The tarball in the tools of hosts/package.json, with their default settings.
import assert from "node:assert/strict";
import { cpSync, mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { serve } from "../support/browser.mjs";
import { onePartJob } from "../support/jobs.mjs";
import { printed } from "../support/node.mjs";
import { ADVICE, EXPECTED, documented, install, packTarball, scratch, startServer } from "./customer.mjs";
import { browser, logged, loggedBy, pageWith, policy } from "./pages.mjs";

const timeout = 600_000;
const env = { NEXT_TELEMETRY_DISABLED: "1" };
const app = await install(await packTarball(), { template: new URL("hosts", import.meta.url), timeout });

const tool = (name) => join(app, "node_modules/.bin", name);
const runTool = (name, ...args) => printed([tool(name), ...args], { cwd: app, env, timeout });

function write(files) {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(app, name)), { recursive: true });
    writeFileSync(join(app, name), text);
  }
}

const LOG = "run().then((answer) => console.log(JSON.stringify(answer)))";
const JOB = JSON.stringify(onePartJob({ quantity: 7 }));
write({
  "log-portable.js": `import { run } from "./portable.js"; ${LOG};`,
  "log-inlined.js": `import { run } from "./inlined.js"; ${LOG};`,
  "nest.jsx": documented("React", "jsx"),
});

/** A folder that holds nothing but the bundle, as main.js. */
async function bundled(entry, ...flags) {
  const folder = scratch();
  await runTool("esbuild", entry, "--bundle", `--outfile=${join(folder, "main.js")}`, ...flags);
  return folder;
}

/** How many parts the React recipe has drawn, once it has drawn any. It rejects if the page has thrown. */
async function partsDrawn(url) {
  const page = await browser.newPage();
  const errors = [];
  page.on("pageerror", (error) => errors.push(error));
  await page.goto(url);
  await page.waitForSelector("svg path");
  const count = await page.locator("svg path").count();
  await page.close();
  assert.deepEqual(errors, []);
  return count;
}

for (const [format, type] of [["esm", "module"], ["iife", "text/javascript"]]) {
  test(`esbuild as ${format}: the inline imports work under the documented policy, and the others say to use them`, async () => {
    const files = { "/index.html": pageWith("main.js", type) };
    const inlined = await bundled("log-inlined.js", `--format=${format}`, "--minify", "--target=es2020");
    assert.deepEqual(await loggedBy(inlined, { files, headers: policy(2) }), EXPECTED);
    assert.match(await loggedBy(inlined, { files, headers: policy(0) }), /^NestError: Could not load the inline worker.js.*blob:/);
    assert.match(await loggedBy(await bundled("log-portable.js", `--format=${format}`), { files }), ADVICE);
  });
}

test("esbuild, for a page that is opened from disk", async () => {
  const page = join(await bundled("log-inlined.js"), "index.html");
  writeFileSync(page, pageWith("main.js", "text/javascript"));
  assert.deepEqual(await logged(pathToFileURL(page).href), EXPECTED);
});

test("esbuild, for a server in one file", async () => {
  const cwd = await bundled("log-inlined.js", "--platform=node");
  assert.deepEqual(JSON.parse(await printed([process.execPath, "main.js"], { cwd })), EXPECTED);
});

test("the React recipe in StrictMode, which stops its first call at once", async (t) => {
  write({
    "nest-inlined.jsx": documented("React", "jsx").replace('"nestwright"', '"nestwright/inline"'),
    "strict.jsx": `import { StrictMode } from "react";
      import { createRoot } from "react-dom/client";
      import { Nest } from "./nest-inlined.jsx";
      createRoot(document.body).render(<StrictMode><Nest job={${JOB}} /></StrictMode>);`,
  });
  const server = await serve(await bundled("strict.jsx", "--jsx=automatic"), { files: { "/index.html": pageWith("main.js") } });
  t.after(server.close);
  assert.equal(await partsDrawn(server.url), 7);
});

test("Parcel", async () => {
  const programs = ["portable", "inlined"];
  for (const program of programs) write({ [`${program}.html`]: pageWith(`./log-${program}.js`) });
  await runTool("parcel", "build", ...programs.map((program) => `${program}.html`), "--no-autoinstall", "--dist-dir", "parcel");
  for (const program of programs) assert.deepEqual(await loggedBy(join(app, "parcel"), {}, { path: `${program}.html` }), EXPECTED);
});

for (const bundler of ["turbopack", "webpack"]) {
  test(`Next.js with ${bundler}: client components and routes`, async (t) => {
    const route = (program) => `import { run } from "../../${program}.js"; export const POST = async () => Response.json(await run());`;
    write({
      "app/layout.js": "export default ({ children }) => <html><body>{children}</body></html>;",
      "app/page.js": `"use client";
        import { useEffect } from "react";
        import { run } from "../portable.js";
        export default function Page() { useEffect(() => void ${LOG}, []); }`,
      "app/recipe/page.js": `import { Nest } from "../../nest.jsx"; export default () => <Nest job={${JOB}} />;`,
      "app/portable/route.js": route("portable"),
      "app/inlined/route.js": route("inlined"),
    });
    await runTool("next", "build", `--${bundler}`);
    const url = await startServer(t, [tool("next"), "start", "--hostname", "127.0.0.1", "--port", "0"], { cwd: app, env });
    const answer = async (program) => (await fetch(`${url}/${program}`, { method: "POST" })).json();
    assert.deepEqual(await logged(url), EXPECTED);
    assert.equal(await partsDrawn(`${url}/recipe`), 7);
    assert.deepEqual(await answer("inlined"), EXPECTED);
    if (bundler === "webpack") assert.match(await answer("portable"), ADVICE);
    else assert.deepEqual(await answer("portable"), EXPECTED);
  });
}

test("Jest with jsdom, as CommonJS and as ES modules", async () => {
  const programs = ["app", "portable", "inlined"];
  const check = (load) => `test("nests", async () => expect(await (${load}).run()).toEqual(${JSON.stringify(EXPECTED)}), 60_000);`;
  // This does what a project's Babel or ts-jest would: it turns the programs' own imports into `require`.
  await runTool("esbuild", ...programs.map((program) => `${program}.js`), "--format=cjs", "--outdir=required");
  for (const program of programs) {
    write({ [`required/${program}.test.js`]: check(`require("./${program}.js")`), [`imported/${program}.test.mjs`]: check(`await import("./${program}.mjs")`) });
    cpSync(join(app, `${program}.js`), join(app, `imported/${program}.mjs`));
  }
  for (const [folder, flags] of [["required", []], ["imported", ["--experimental-vm-modules"]]]) {
    const line = [process.execPath, ...flags, tool("jest"), "--env=jsdom", "--runInBand", "--json", "--roots", folder];
    assert.equal(JSON.parse(await printed(line, { cwd: app, timeout })).numPassedTests, programs.length);
  }
});
