import type { Job, Plate, Rates } from "nestwright";
import * as v from "valibot";
import { jobSchema, parsed, plateSchema } from "../project/schema";
import { beforeBookings } from "./ledger";

const FORMAT = "nestwright-stock";
const VERSION = 2;

/** What the user keeps from one project to the next. Lengths are millimetres. It is never changed in place. */
export interface Shop {
  /** The stock before any booking. Each has a key in its `meta`, which its copies in projects share. */
  plates: Plate[];
  rates: Rates;
  /** The plates and cutting rules that were set last, as a job with no parts. A new project starts from it. */
  setup?: Job;
  /** Every job that was marked as cut, the latest last. */
  bookings: Booking[];
}

export type ShopEdit = (shop: Shop) => Shop;

/** What cutting one job did to the stock. The amounts are by each plate's key. */
export interface Booking {
  id: string;
  /** The project's `bookingKey`. */
  project: string;
  /** The project's name and the time in milliseconds. A stock of version 1 has neither. */
  name?: string;
  time?: number;
  taken: Record<string, number>;
  /** The lengths taken from rolls. */
  takenMm: Record<string, number>;
  /** Its offcuts. */
  added: Record<string, number>;
  takenBack?: boolean;
}

export const EMPTY_SHOP: Shop = { plates: [], rates: {}, bookings: [] };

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

const amounts = v.record(v.string(), v.pipe(v.number(), v.finite()));

const common = {
  plates: v.array(v.looseObject({ ...plateSchema.entries, meta: v.looseObject({ stock: v.string() }) })),
  rates: v.object({ ...rateEntries, materials: v.optional(v.record(v.string(), v.object(rateEntries))) }),
  setup: v.optional(jobSchema),
};

const booking = v.object({
  id: v.string(),
  project: v.string(),
  name: v.optional(v.string()),
  time: v.optional(v.number()),
  taken: amounts,
  takenMm: amounts,
  added: amounts,
  takenBack: v.optional(v.boolean()),
});

const shopSchema = v.object({ ...common, bookings: v.array(booking) });
const firstSchema = v.object({ ...common, cutJobs: v.array(v.object({ nest: v.string(), changes: amounts })) });

/** Version 1 holds the counts after its cut jobs, and how each job changed them. */
function fromFirst({ cutJobs, plates, ...rest }: v.InferOutput<typeof firstSchema>): Shop {
  const bookings = cutJobs.map(({ nest, changes }): Booking => {
    const signed = (sign: number): Record<string, number> =>
      Object.fromEntries(
        Object.entries(changes).flatMap(([key, change]) => (change * sign > 0 ? [[key, change * sign]] : [])),
      );
    return { id: nest, project: nest, taken: signed(-1), takenMm: {}, added: signed(1) };
  });
  return { ...rest, plates: beforeBookings(plates, bookings), bookings };
}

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
  return version < 2 ? fromFirst(parsed(firstSchema, stored, "The stock")) : parsed(shopSchema, stored, "The stock");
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
