import type { Units } from "nestwright";

export const MM_PER_INCH = 25.4;

const MILLIMETRES_IN = new Map([
  ["mm", 1],
  ["cm", 10],
  ["m", 1000],
  ["in", MM_PER_INCH],
  ['"', MM_PER_INCH],
  ["ft", 12 * MM_PER_INCH],
  ["'", 12 * MM_PER_INCH],
]);

/** Drops the noise that arithmetic leaves in a short decimal, so that 3000 mm comes back from inches as 3000. */
export function tidy(value: number): number {
  const short = Number(value.toPrecision(10));
  return Math.abs(short - value) <= Math.abs(value) * 1e-14 ? short : value;
}

function readUnsigned(text: string): number | string {
  const fraction = /^(?:(\d+)[ -]+)?(\d+) ?\/ ?(\d+)$/.exec(text);
  if (fraction) return Number(fraction[1] ?? 0) + Number(fraction[2]) / Number(fraction[3]);
  if (/^[1-9]\d{0,2},\d{3}$/.test(text)) return `Type ${text.replace(",", "")} or ${text.replace(",", ".")}`;
  if (/^(\d+[.,]?\d*|[.,]\d+)$/.test(text)) return Number(text.replace(",", "."));
  const grouped = /^(\d{1,3}([ .,'])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+))?$/.exec(text);
  return grouped ? Number(`${grouped[1]?.replace(/\D/g, "")}.${grouped[3] ?? 0}`) : NaN;
}

/**
 * Reads `1.5`, `1,5`, `3/16`, `1 3/16`, `1½` or `2 500`. Given `units`, a length may name its own, as in `4 ft`.
 * Returns the number, or what to tell the user.
 */
export function readNumber(typed: string, units?: Units): number | string {
  const text = typed
    .replace(/[¼-¾⅐-⅞]/g, " $&")
    .replace(/[”″]/g, '"')
    .replace(/[’′]/g, "'")
    .normalize("NFKC")
    .replace("⁄", "/")
    .replace("−", "-")
    .replace(/\s+/g, " ")
    .trim()
    .toLowerCase();
  const [, sign, digits = "", suffix = ""] = /^([+-]?) ?(.*?) ?([a-z"']*)$/.exec(text) ?? [];
  const value = readUnsigned(digits);
  if (typeof value === "string") return value;
  const named = units && MILLIMETRES_IN.get(suffix);
  const factor = suffix === "" ? 1 : named ? named / (units === "in" ? MM_PER_INCH : 1) : NaN;
  const number = tidy((sign === "-" ? -value : value) * factor);
  return Number.isFinite(number) ? number + 0 : "Type a number, such as 1.5 or 3/16";
}

/** "23 1/8" for a whole number of 64ths, as a tape shows it. */
function fractionText(value: number): string | undefined {
  let [above, below] = [Math.round(Math.abs(value) * 64), 64];
  if (above % 64 === 0 || Math.abs(Math.abs(value) * 64 - above) > 1e-3) return undefined;
  while (above % 2 === 0) [above, below] = [above / 2, below / 2];
  const whole = Math.floor(above / below);
  return `${value < 0 ? "-" : ""}${whole > 0 ? `${whole} ` : ""}${above % below}/${below}`;
}

/** A number as a field shows it: to four decimals, or to three figures where it is tiny. `units` makes it a length. */
export function fieldText(value: number, units?: Units): string {
  const decimal = String(Number(Math.abs(value) < 0.01 ? value.toPrecision(3) : value.toFixed(4)));
  return (units === "in" && fractionText(value)) || decimal;
}

export function lengthText(value: number, units: Units): string {
  const decimal = String(Number(value.toFixed(Math.abs(value) < 10 ? 3 : units === "in" ? 2 : 1)));
  return (units === "in" && fractionText(value)) || decimal;
}

export function sizeText({ width, height }: { width: number; height: number }, units: Units): string {
  return `${lengthText(width, units)} × ${lengthText(height, units)} ${units}`;
}

export function percentText(share: number): string {
  return `${(share * 100).toFixed(1)}%`;
}

/** "1 plate", "2 plates". */
export function countText(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** A price, in whatever currency the user's figures are in. */
export function priceText(price: number): string {
  return price.toFixed(2);
}

/** A long way, such as the length of a cut, in metres or feet. */
export function distanceText(length: number, units: Units): string {
  return units === "mm" ? `${(length / 1000).toFixed(1)} m` : `${(length / 12).toFixed(1)} ft`;
}

export function durationText(seconds: number): string {
  const minutes = Math.round(seconds / 60);
  if (seconds < 100) return `${Math.round(seconds)} s`;
  return minutes < 60 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

/** "1, 3–6, 9" for numbers in rising order. */
export function rangesText(numbers: readonly number[]): string {
  const ranges: [first: number, last: number][] = [];
  for (const number of numbers) {
    const range = ranges.at(-1);
    if (range?.[1] === number - 1) range[1] = number;
    else ranges.push([number, number]);
  }
  return ranges
    .map(([first, last]) => (first === last ? first : `${first}${last > first + 1 ? "–" : ", "}${last}`))
    .join(", ");
}
