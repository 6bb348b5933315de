import { NestError } from "../error.js";
import type { Job, Result } from "../types.generated.js";
import type { Input } from "../types.js";
import { withWasm } from "./module.js";
import { bytesOf, opened, type Source } from "./source.js";
import { isInstance, jobOfInstance } from "./sparrow.js";
import type { ReadOptions } from "./types.generated.js";

/** How to read a JSON file. */
export type JsonOptions = Pick<ReadOptions, "name" | "encoding">;

/** By their first character. */
const FAULTS: Record<string, string> = {
  "/": "a comment",
  ",": "a comma before a closing bracket",
  "'": "single quotes",
};

function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (cause) {
    throw new NestError("invalid-file", "", `The file is not valid JSON: ${diagnosis(text, String(cause))}.`, {
      cause,
    });
  }
}

/** Engines word their errors differently, and some give no position, so the usual causes are looked for here. */
function diagnosis(text: string, error: string): string {
  const lineAt = (position: number): number => text.slice(0, position).split(/\r\n?|\n/).length;
  for (const { 0: found, index } of text.matchAll(
    /"[^"\\\n]*(?:\\.[^"\\\n]*)*"?|\/[/*]|,\s*[\]}]|['“”]|NaN|Infinity/g,
  )) {
    if (!found.startsWith('"'))
      return `line ${lineAt(index)} has ${FAULTS[found.charAt(0)] ?? found}, which JSON does not allow`;
  }
  if (/^\s*\{/.test(text) && !text.trimEnd().endsWith("}"))
    return "it stops before its closing brace, so it may be cut off";
  return error
    .replace(/^SyntaxError: | is not valid JSON$/g, "")
    .replace(/\s+/g, " ")
    .replace(/ (?:in JSON )?at position (\d+).*/s, (_, at) => ` on line ${lineAt(Number(at))}`);
}

/** Reads a job file, or an instance of sparrow or jagua-rs. Its keys are checked here, and its shapes when it is nested. */
export async function readJob(file: Source, options?: Input<JsonOptions>): Promise<Job> {
  const { data, options: reading } = await opened(file, options);
  return withWasm((wasm) => {
    const value = parse(wasm.jsonText(bytesOf(data), reading.encoding));
    const job = isInstance(value) ? jobOfInstance(value) : value;
    wasm.checkJobForm(job);
    return job as Job;
  }, reading.name);
}

/** Reads a result that was saved as JSON. */
export async function readResult(file: Source, options?: Input<JsonOptions>): Promise<Result> {
  const { data, options: reading } = await opened(file, options);
  return withWasm((wasm) => {
    const result = parse(wasm.jsonText(bytesOf(data), reading.encoding));
    wasm.checkResultForm(result);
    return result as Result;
  }, reading.name);
}
