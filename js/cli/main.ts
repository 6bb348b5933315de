#!/usr/bin/env node
import { existsSync, readFileSync } from "node:fs";
import { toNestError } from "../error.js";
import { parse, UsageError } from "./arguments.js";
import { COMMANDS, EXIT } from "./commands.js";
import { withCount } from "./files.js";
import { HELP } from "./help.js";
import { say, sayJson, tell } from "./terminal.js";

async function main(args: string[]): Promise<number> {
  const { flags, words } = parse(args);
  const [name, ...rest] = words;
  if (flags.version) {
    const manifest = JSON.parse(readFileSync(new URL("../../package.json", import.meta.url), "utf8")) as {
      version: string;
    };
    say([manifest.version]);
    return EXIT.done;
  }
  if (flags.help || name === "help" || name === undefined) {
    const isAsked = flags.help ?? name === "help";
    process[isAsked ? "stdout" : "stderr"].write(HELP);
    return isAsked ? EXIT.done : EXIT.refused;
  }
  const command = Object.hasOwn(COMMANDS, name) ? COMMANDS[name] : undefined;
  if (command) return command(rest, flags);
  if (existsSync(withCount(name)[0])) return main(["nest", ...args]);
  throw new UsageError(`"${name}" is neither a file nor one of the commands: ${Object.keys(COMMANDS).join(", ")}.`);
}

// A reader such as `head` may close the pipe early, which is no failure of ours.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

const args = process.argv.slice(2);
process.exitCode = await main(args).catch((thrown: unknown) => {
  const { code, path, message } =
    thrown instanceof UsageError ? { code: "usage", path: "", message: thrown.message } : toNestError(thrown);
  tell("error", message);
  if (args.includes("--json")) sayJson({ error: { code, path, message } });
  return code === "internal" ? EXIT.fault : EXIT.refused;
});
