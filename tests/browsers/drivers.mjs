// Drives each browser as it is installed, through the few commands that they all have.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { connect, createServer } from "node:net";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { firefoxPath, webkitDriverPath, xvfbPath } from "../../scripts/browsers.mjs";
import { launchChromium } from "../support/browser.mjs";

const [WIDTH, HEIGHT] = [1440, 900];
const PATIENCE_MS = 60_000;

/** The first value of `attempt` that is truthy. An error counts as not yet. */
export async function eventually(what, attempt) {
  let cause;
  for (const end = Date.now() + PATIENCE_MS; Date.now() < end; await pause(100)) {
    try {
      const value = await attempt();
      if (value) return value;
    } catch (error) {
      cause = error;
    }
  }
  throw new Error(`Gave up waiting for ${what}.`, { cause });
}

// The programs below have process groups of their own, so a signal to the tests does not reach them.
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => process.exit(1));

/** Starts a program. Returns it, and a function that ends it with all that it started. */
function started(command, args, options) {
  const child = spawn(command, args, { detached: true, stdio: "ignore", ...options });
  const exited = once(child, "exit");
  const kill = () => child.exitCode === null && child.signalCode === null && process.kill(-child.pid, "SIGTERM");
  process.on("exit", kill);
  return [child, () => (kill(), exited)];
}

/** Firefox's Marionette and WebKit's driver take the same commands, which `send` gets by the standard's names. */
function overWebDriver(send, close) {
  const element = async (xpath) => Object.values(await send("FindElement", { using: "xpath", value: xpath }))[0];
  return {
    close,
    goto: (url) => send("Navigate", { url }),
    reload: () => send("Refresh", {}),
    click: async (xpath) => send("ElementClick", { id: await element(xpath) }),
    run: (code, ...args) => send("ExecuteScript", { script: `return (${code})(...arguments)`, args }),
    screenshot: async () => Buffer.from(await send("TakeScreenshot", { full: false }), "base64"),
  };
}

/** Marionette's messages are JSON after its length in bytes and a colon. Debian has no geckodriver to speak it. */
function marionette(socket) {
  const waiting = new Map();
  let [received, lastId] = [Buffer.alloc(0), 0];
  socket.on("data", (chunk) => {
    received = Buffer.concat([received, chunk]);
    for (let colon; (colon = received.indexOf(":")) > 0;) {
      const end = colon + 1 + Number(received.subarray(0, colon));
      if (received.length < end) return;
      const message = JSON.parse(received.subarray(colon + 1, end));
      received = received.subarray(end);
      if (Array.isArray(message)) waiting.get(message[1])?.(message[2], message[3]);
    }
  });
  socket.on("error", () => undefined);
  socket.on("close", () => waiting.forEach((answer) => answer({ message: "Firefox has gone." })));
  return (name, parameters) =>
    new Promise((resolve, reject) => {
      const text = JSON.stringify([0, ++lastId, `WebDriver:${name}`, parameters]);
      waiting.set(lastId, (error, result) => (error ? reject(new Error(error.message)) : resolve(result?.value)));
      socket.write(`${Buffer.byteLength(text)}:${text}`);
    });
}

async function firefox(home, downloads) {
  const profile = join(home, "profile");
  mkdirSync(profile);
  const settings = {
    "marionette.port": 0,
    "browser.download.folderList": 2,
    "browser.download.dir": downloads,
    "browser.download.alwaysOpenPanel": false,
    // It stays off the network, and answers the question about lasting storage as a user would.
    "network.dns.disabled": true,
    "dom.storageManager.prompt.testing": true,
    "dom.storageManager.prompt.testing.allow": true,
  };
  const lines = Object.entries(settings).map(([name, value]) => `user_pref("${name}", ${JSON.stringify(value)});\n`);
  writeFileSync(join(profile, "user.js"), lines.join(""));
  const env = { ...process.env, HOME: home, MOZ_HEADLESS_WIDTH: WIDTH, MOZ_HEADLESS_HEIGHT: HEIGHT };
  const [, end] = started(firefoxPath(), ["--headless", "--marionette", "--no-remote", "--profile", profile], { env });
  try {
    const port = await eventually("Firefox", () => Number(readFileSync(join(profile, "MarionetteActivePort"), "utf8")));
    const socket = connect(port, "127.0.0.1");
    await once(socket, "readable");
    const send = marionette(socket.resume());
    await send("NewSession", {});
    return { ...overWebDriver(send, end), pdf: async () => Buffer.from(await send("Print", {}), "base64") };
  } catch (error) {
    await end();
    throw error;
  }
}

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

const ROUTES = {
  Navigate: () => ["POST", "url"],
  Refresh: () => ["POST", "refresh"],
  FindElement: () => ["POST", "element"],
  ElementClick: ({ id }) => ["POST", `element/${id}/click`],
  ExecuteScript: () => ["POST", "execute/sync"],
  TakeScreenshot: () => ["GET", "screenshot"],
};

/** WebKitGTK has no headless mode, so it gets a screen of its own. With no window manager there, its window keeps its first size. */
async function webkit(home, downloads) {
  const screenArgs = ["-displayfd", "1", "-nolisten", "tcp", "-screen", "0", `${WIDTH}x${HEIGHT}x24`];
  const [screen, endScreen] = started(xvfbPath(), screenArgs, { stdio: ["ignore", "pipe", "ignore"] });
  const [[display], port] = [await once(screen.stdout, "data"), await freePort()];
  mkdirSync(join(home, ".config"));
  writeFileSync(join(home, ".config/user-dirs.dirs"), `XDG_DOWNLOAD_DIR="${downloads}"\n`);
  const env = {
    PATH: process.env.PATH,
    HOME: home,
    DISPLAY: `:${Number(display)}`,
    WEBKIT_DISABLE_COMPOSITING_MODE: "1",
  };
  const [, endDriver] = started(webkitDriverPath(), [`--port=${port}`, "--host=127.0.0.1"], { env });
  const end = () => endDriver().finally(endScreen);
  const request = async (method, path, body) => {
    const options = {
      method,
      body: method === "POST" ? JSON.stringify(body) : undefined,
      signal: AbortSignal.timeout(PATIENCE_MS),
    };
    const response = await fetch(`http://127.0.0.1:${port}/${path}`, options);
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${value.error}: ${value.message}`);
    return value;
  };
  try {
    await eventually("WebKit's driver", () => request("GET", "status"));
    const { sessionId } = await request("POST", "session", { capabilities: {} });
    return overWebDriver((name, parameters) => {
      const [method, path] = ROUTES[name](parameters);
      return request(method, `session/${sessionId}/${path}`, parameters);
    }, end);
  } catch (error) {
    await end();
    throw error;
  }
}

async function chromium(_home, downloads) {
  const browser = await launchChromium();
  const page = await browser.newPage({ viewport: { width: WIDTH, height: HEIGHT } });
  page.on("download", (file) => file.saveAs(join(downloads, file.suggestedFilename())));
  return {
    close: () => browser.close(),
    goto: (url) => page.goto(url),
    reload: () => page.reload(),
    click: (xpath) => page.click(`xpath=${xpath}`),
    run: (code, ...args) => page.evaluate(`(${code})(...${JSON.stringify(args)})`),
    screenshot: () => page.screenshot(),
    pdf: () => page.pdf(),
  };
}

/** `open(home, downloads)` takes two empty folders. The caller closes the browser. */
export const BROWSERS = [
  { name: "Chromium", open: chromium, isThere: true },
  { name: "Firefox", open: firefox, isThere: existsSync(firefoxPath() ?? "") },
  { name: "WebKit", open: webkit, isThere: existsSync(webkitDriverPath() ?? "") && xvfbPath() !== undefined },
];
