import type { Plate } from "nestwright";
import type { Shop } from "./shop";

export type ShopEdit = (shop: Shop) => Shop;

/** What the page keeps in a plate's `meta`. */
interface StockMeta {
  stock?: string;
  /** It is what a job left. */
  offcut?: boolean;
}

const metaOf = ({ meta }: Plate): StockMeta => Object(meta) as StockMeta;

export function keyOf(plate: Plate): string | undefined {
  return metaOf(plate).stock;
}

export function isOffcut(plate: Plate): boolean {
  return plate.outline !== undefined || metaOf(plate).offcut === true;
}

/** The stock remembers such an offcut, so that an older project cannot nest on it, but no longer lists it. */
export function isUsedUp(plate: Plate): boolean {
  return isOffcut(plate) && plate.quantity === 0;
}

/** The plate with a key of its own, by which the stock and projects know it as one. */
export function keyed(plate: Plate): Plate {
  const stock = `${Date.now().toString(36)}-${Math.random().toString(36).slice(2)}`;
  return { ...plate, meta: { ...metaOf(plate), stock } };
}

export function unkeyed(plate: Plate): Plate {
  return { ...plate, meta: { ...metaOf(plate), stock: undefined } };
}

export function inStock(stock: Plate[], plate: Plate): Plate | undefined {
  const key = keyOf(plate);
  return key === undefined ? undefined : stock.find((kept) => keyOf(kept) === key);
}

/** A project's plate as the stock now has it. Only its name and its fixed parts are the project's own. */
export function current(stock: Plate[], plate: Plate): Plate {
  const kept = inStock(stock, plate);
  if (!kept) return plate;
  const fresh = { ...kept, id: plate.id, ...(plate.fixed?.length && { fixed: plate.fixed, quantity: plate.quantity }) };
  return JSON.stringify(fresh) === JSON.stringify(plate) ? plate : fresh;
}

/** Adds plates to the stock, each in place of any that has its key. */
export const keepPlates =
  (plates: Plate[]): ShopEdit =>
  (shop) => {
    const bare = plates.map(({ fixed, ...plate }) => plate);
    const replaced = shop.plates.map((kept) => inStock(bare, kept) ?? kept);
    return { ...shop, plates: [...replaced, ...bare.filter((plate) => !inStock(shop.plates, plate))] };
  };

export const dropPlate =
  (plate: Plate): ShopEdit =>
  (shop) => ({ ...shop, plates: shop.plates.filter((kept) => keyOf(kept) !== keyOf(plate)) });

/** Takes in a stock file. What it has replaces the same things here, and the rest stays. */
export const mergeShop =
  (other: Shop): ShopEdit =>
  (shop) => ({
    ...keepPlates(other.plates)(shop),
    rates: { ...shop.rates, ...other.rates, materials: { ...shop.rates.materials, ...other.rates.materials } },
    setup: other.setup ?? shop.setup,
    cutJobs: [...shop.cutJobs.filter(({ nest }) => !other.cutJobs.some((job) => job.nest === nest)), ...other.cutJobs],
  });
