// Finds the browsers that tests and benchmarks drive.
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

/** The FIREFOX setting, or the Firefox on PATH. */
export function firefoxPath() {
  return process.env.FIREFOX ?? onPath("firefox-esr", "firefox");
}

/** The WEBKIT_DRIVER setting, or WebKitGTK's driver on PATH. */
export function webkitDriverPath() {
  return process.env.WEBKIT_DRIVER ?? onPath("WebKitWebDriver");
}

/** The screen that WebKitGTK runs on. */
export function xvfbPath() {
  return onPath("Xvfb");
}
