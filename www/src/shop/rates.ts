import type { Rates, Units } from "nestwright";
import { MM_PER_INCH } from "../project/numbers";

export type RateName = Exclude<keyof Rates, "materials">;

/** Rates are kept by the millimetre. These are the powers of length in those that have one. */
const POWERS = { cutSpeed: 1, pricePerLength: -1, pricePerArea: -2 } as const;

function inInches(rates: Rates): Rates {
  const converted = { ...rates };
  for (const [name, power] of Object.entries(POWERS) as [keyof typeof POWERS, number][]) {
    const rate = rates[name];
    if (rate !== undefined) converted[name] = rate / MM_PER_INCH ** power;
  }
  return converted;
}

/** The rates as `quote` takes them. By its own default, a plate with no cost would be priced at its area. */
export function ratesIn(units: Units, rates: Rates): Rates {
  const convert = units === "in" ? inInches : (same: Rates): Rates => same;
  const materials = Object.entries(rates.materials ?? {}).map(([name, own]) => [name, convert(own)]);
  return {
    ...convert(rates),
    pricePerArea: convert(rates).pricePerArea ?? 0,
    materials: Object.fromEntries(materials),
  };
}

/** A saw makes no pierces. */
export function withoutPierces({ pierceSeconds, pricePerPierce, materials, ...rates }: Rates): Rates {
  const own = Object.entries(materials ?? {}).map(([name, special]) => [name, withoutPierces(special)]);
  return materials ? { ...rates, materials: Object.fromEntries(own) } : rates;
}

/** Changes one rate, for one material or for all. */
export function withRate(rates: Rates, material: string | undefined, name: RateName, value: number | undefined): Rates {
  const changed = ({ [name]: former, ...others }: Rates): Rates =>
    value === undefined ? others : { ...others, [name]: value };
  if (material === undefined) return changed(rates);
  return { ...rates, materials: { ...rates.materials, [material]: changed(rates.materials?.[material] ?? {}) } };
}
