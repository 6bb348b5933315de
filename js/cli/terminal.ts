/** Results go to standard output; warnings, errors and progress to standard error. */
import type { Progress } from "../index.js";

/** Names come from files, and must not send escape sequences to the terminal. */
function printable(line: string): string {
  return line.replace(/\p{Cc}/gu, " ");
}

/** Prints lines of a result. */
export function say(lines: string[]): void {
  process.stdout.write(lines.map((line) => `${printable(line)}\n`).join(""));
}

/** Prints a result as JSON. */
export function sayJson(value: unknown): void {
  process.stdout.write(`${JSON.stringify(value)}\n`);
}

/** Prints a line that is not part of the result. */
export function tell(kind: "warning" | "error" | "note", message: string): void {
  process.stderr.write(`${kind}: ${printable(message)}\n`);
}

/** A length or an area, with at most three decimals. */
export function figure(value: number): string {
  return String(Number(value.toFixed(3)));
}

/** "1 part", "2 parts". */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

const BAR = 24;

/** Redraws the progress bar, if there is a terminal to draw it on. */
export function showProgress({ phase, fraction, elapsedMs, best }: Progress): void {
  if (!process.stderr.isTTY) return;
  const placed = best?.plates.reduce((sum, plate) => sum + plate.placements.length, 0) ?? 0;
  const layout = best ? `, ${counted(placed, "part")} on ${counted(best.plates.length, "plate")}` : "";
  const bar = "#".repeat(Math.round(fraction * BAR)).padEnd(BAR, "-");
  const line = `[${bar}] ${(elapsedMs / 1000).toFixed(1)} s, ${phase}${layout}`;
  process.stderr.write(`\r${line.slice(0, (process.stderr.columns || 80) - 1)}\x1b[K`);
}

/** Removes the progress bar. */
export function clearProgress(): void {
  if (process.stderr.isTTY) process.stderr.write("\r\x1b[K");
}
