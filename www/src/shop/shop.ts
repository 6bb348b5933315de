import type { Job, Plate, Rates } from "nestwright";
import * as v from "valibot";
import { jobSchema, parsed, plateSchema } from "../project/schema";

const FORMAT = "nestwright-stock";
const VERSION = 1;

/** What the user keeps from one project to the next. Lengths are millimetres. It is never changed in place. */
export interface Shop {
  /** The stock. Each has a key in its `meta`, which its copies in projects share. */
  plates: Plate[];
  rates: Rates;
  /** The plates and cutting rules that were set last, as a job with no parts. A new project starts from it. */
  setup?: Job;
  /** The latest jobs that were cut. */
  cutJobs: CutJob[];
}

export interface CutJob {
  /** Tells its nest from others. */
  nest: string;
  /** By a plate's key: how its quantity in stock changed. */
  changes: Record<string, number>;
}

export const EMPTY_SHOP: Shop = { plates: [], rates: {}, cutJobs: [] };

const rate = v.optional(v.pipe(v.number(), v.finite(), v.minValue(0)));
const rateEntries = {
  cutSpeed: rate,
  pierceSeconds: rate,
  pricePerHour: rate,
  pricePerLength: rate,
  pricePerPierce: rate,
  pricePerArea: rate,
  offcutCredit: rate,
};

const shopSchema = v.object({
  plates: v.array(v.looseObject({ ...plateSchema.entries, meta: v.looseObject({ stock: v.string() }) })),
  rates: v.object({ ...rateEntries, materials: v.optional(v.record(v.string(), v.object(rateEntries))) }),
  setup: v.optional(jobSchema),
  cutJobs: v.array(v.object({ nest: v.string(), changes: v.record(v.string(), v.number()) })),
});

export function toStoredShop(shop: Shop): object {
  return { format: FORMAT, version: VERSION, ...shop };
}

export function isShopText(text: string): boolean {
  return new RegExp(`"format"\\s*:\\s*"${FORMAT}"`).test(text);
}

/** The inverse of `toStoredShop`. It throws an error that tells the user what is wrong. */
export function fromStoredShop(stored: unknown): Shop {
  const { format, version } = Object(stored) as Record<string, unknown>;
  if (format !== FORMAT || typeof version !== "number") throw new Error("This is not a Nestwright stock file.");
  if (version > VERSION) throw new Error(`The stock is of format version ${version}. Open it in a newer Nestwright.`);
  return parsed(shopSchema, stored, "The stock");
}

export function readShop(text: string): Shop {
  let stored: unknown;
  try {
    stored = JSON.parse(text);
  } catch (cause) {
    throw new Error("The stock file is cut off or damaged: it is not valid JSON.", { cause });
  }
  return fromStoredShop(stored);
}
