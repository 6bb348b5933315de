// Finds the browser that tests and benchmarks drive.
import { existsSync } from "node:fs";
import { onPath } from "./shell.mjs";

const USUAL_PLACES = [
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  "C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe",
];

/** Flags that keep a test browser off the network. */
export const CHROMIUM_FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

/** The CHROMIUM setting, or the Chromium or Chrome that is installed. */
export function chromiumPath() {
  return process.env.CHROMIUM ?? onPath("chromium", "chromium-browser", "google-chrome") ?? USUAL_PLACES.find(existsSync);
}

/** The CHROMEDRIVER setting, or the one on PATH. */
export function chromedriverPath() {
  return process.env.CHROMEDRIVER ?? onPath("chromedriver");
}
