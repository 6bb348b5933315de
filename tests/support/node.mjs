// Other processes, for tests of what a whole program does.
import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { root } from "../../scripts/shell.mjs";

/** What a command prints. It rejects if the command fails, or has not exited in time. */
export async function printed([command, ...args], options = {}) {
  // A child that inherits the test runner's context would report to it instead of printing.
  const env = { ...process.env, NODE_TEST_CONTEXT: undefined, ...options.env };
  const done = await promisify(execFile)(command, args, { cwd: root, timeout: 45_000, maxBuffer: 1 << 28, ...options, env });
  return done.stdout.trim();
}

/** The command line that runs an ES module given as text. */
export const moduleLine = (source, flags = []) => [process.execPath, ...flags, "--input-type=module", "--eval", source];
