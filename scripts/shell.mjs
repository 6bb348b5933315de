// Running other programs from the project's root.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

/** @typedef {{ env?: NodeJS.ProcessEnv, cwd?: string }} Place `env` adds to this process's environment. */

export const root = fileURLToPath(new URL("..", import.meta.url));
const windows = process.platform === "win32";

/** Ends the script. @param {string} message what went wrong and what to do @returns {never} */
export function fail(message) {
  console.error(`\n${message}`);
  process.exit(1);
}

/** @param {string[]} line @param {Place} place @param {"inherit" | "pipe"} stdio */
function spawn([command = "", ...args], { env, cwd = root }, stdio) {
  // On Windows npm is a batch file, which only a shell can start.
  const shell = windows && command === "npm";
  return spawnSync(command, args, { cwd, env: { ...process.env, ...env }, stdio, shell, encoding: "utf8" });
}

/** Runs a command in view of the user. @param {string[]} line @param {Place} [place] */
export function succeeds(line, place = {}) {
  return spawn(line, place, "inherit").status === 0;
}

/** Runs a command that must succeed. @param {string[]} line @param {Place} [place] */
export function run(line, place = {}) {
  if (!succeeds(line, place)) fail(`Failed: ${line.join(" ")}`);
}

/** What a command prints, or undefined if it is missing or fails. @param {string[]} line @param {Place} [place] */
export function output(line, place = {}) {
  const done = spawn(line, place, "pipe");
  return done.status === 0 ? done.stdout.trim() : undefined;
}

/** The full path of the first of these programs that is on PATH. @param {string[]} names */
export function onPath(...names) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, windows ? `${name}.exe` : name))).find(existsSync);
}

/** The command line of a script in node_modules. @param {string} script */
export function nodeTool(script) {
  return [process.execPath, join(root, "node_modules", script)];
}

/** Installs Debian packages, where apt and the right to use it exist. @param {string[]} packages */
export function aptInstall(packages) {
  if (!onPath("apt-get")) return false;
  const sudo = process.getuid?.() === 0 ? [] : ["sudo", "--non-interactive"];
  const apt = [...sudo, "env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq"];
  console.log(`Installing with apt: ${packages.join(" ")}`);
  return succeeds([...apt, "update"]) && succeeds([...apt, "install", "-y", "--no-install-recommends", ...packages]);
}
