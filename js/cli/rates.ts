import type { Rates } from "../index.js";
import { type Flags, UsageError } from "./arguments.js";
import { load } from "./files.js";

/** The rates in the file that `--rates` names. Whoever takes them checks them. */
export function readRates({ rates: file }: Flags): Rates | undefined {
  if (file === undefined) return undefined;
  const text = new TextDecoder().decode(load(file));
  try {
    return JSON.parse(text) as Rates;
  } catch {
    throw new UsageError(`${file} is not JSON. Write the rates as in { "cutSpeed": 3000, "pricePerHour": 90 }.`);
  }
}
