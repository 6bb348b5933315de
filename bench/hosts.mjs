// Calls a function that a module in bench/ exports, in a fresh Node process or a fresh Chromium page.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { text } from "node:stream/consumers";
import { root } from "../scripts/shell.mjs";
import { launchChromium, serve } from "../tests/support/browser.mjs";

/** @typedef {{ name: string, call(file: string, name: string, input: unknown): Promise<unknown>, close(): Promise<void> }} Host */

/** Gives a program JSON and reads JSON back. @param {string[]} line @param {unknown} input @returns {Promise<unknown>} */
export async function exchange([command = "", ...args], input) {
  const child = spawn(command, args, { cwd: root, stdio: ["pipe", "pipe", "inherit"] });
  child.stdin.end(JSON.stringify(input));
  const [printed, [status]] = await Promise.all([text(child.stdout), once(child, "close")]);
  if (status !== 0) throw new Error(`${command} ended with status ${status}`);
  return JSON.parse(printed.trim().split("\n").at(-1) ?? "");
}

/** @returns {Host} */
export function nodeHost() {
  return {
    name: `Node ${process.version}`,
    call(file, name, input) {
      const program = `
        import { json } from "node:stream/consumers";
        import { ${name} } from "./bench/${file}";
        console.log(JSON.stringify(await ${name}(await json(process.stdin))));`;
      return exchange([process.execPath, "--input-type=module", "--eval", program], input);
    },
    close: async () => {},
  };
}

/** @returns {Promise<Host>} */
export async function chromiumHost() {
  const browser = await launchChromium();
  const server = await serve(root, { files: { "/index.html": "<!doctype html>" } });
  return {
    name: `Chromium ${browser.version()}`,
    async call(file, name, input) {
      const page = await browser.newPage();
      try {
        await page.goto(server.url);
        const request = { file: `/bench/${file}`, name, json: JSON.stringify(input) };
        return await page.evaluate(async ({ file, name, json }) => (await import(file))[name](JSON.parse(json)), request);
      } finally {
        await page.close();
      }
    },
    async close() {
      server.close();
      await browser.close();
    },
  };
}
