// A customer's pages, in Chromium.
import { after } from "node:test";
import { launchChromium, serve } from "../support/browser.mjs";
import { documented } from "./customer.mjs";

export const browser = await launchChromium();
after(() => browser.close());

export const pageWith = (script, type = "module") => `<!doctype html><link rel="icon" href="data:,"><script type="${type}" src="${script}"></script>`;

/** The header of one of the documented policies. */
export const policy = (index) => ({
  "content-security-policy": documented("Content-Security-Policy", "text", index).replace(/\s+/g, " ").trim(),
});

/** The first thing that a page logs. It rejects if the page throws first. */
export async function logged(url, requests = []) {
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

export async function loggedBy(folder, extras, { path = "", requests } = {}) {
  const server = await serve(folder, extras);
  return logged(server.url + path, requests).finally(server.close);
}
