/** A roll is kept and charged by its length. The engine knows neither, so both are in the plate's `meta`, in millimetres. */
import type { Job, Plate, Result, Units } from "nestwright";
import { MM_PER_INCH, tidy } from "./numbers";
import { unitsOf } from "./project";

interface RollMeta {
  lengthMm?: number;
  costPerMm?: number;
}

const metaOf = ({ meta }: Plate): RollMeta => Object(meta) as RollMeta;
const numeric = (value: unknown): number | undefined => (typeof value === "number" ? value : undefined);

export const millimetresPer = (units: Units): number => (units === "mm" ? 1 : MM_PER_INCH);

/** How much is on the roll, where the user has said. */
export function lengthLeft(plate: Plate, units: Units): number | undefined {
  const length = numeric(metaOf(plate).lengthMm);
  return length && tidy(length / millimetresPer(units));
}

export function costPerMm(plate: Plate): number | undefined {
  return numeric(metaOf(plate).costPerMm);
}

/** The change to a plate that gives it these figures. */
export function rollChange(plate: Plate, change: RollMeta): Pick<Plate, "meta"> {
  return { meta: { ...metaOf(plate), ...change } };
}

export function withLengthPrice(plate: Plate, model: Plate): Plate {
  return costPerMm(plate) === costPerMm(model)
    ? plate
    : { ...plate, ...rollChange(plate, { costPerMm: costPerMm(model) }) };
}

export function lengthUsed({ plates }: Result, { id }: Plate): number {
  return plates.reduce((sum, { plate, usedWidth }) => sum + (plate === id ? usedWidth : 0), 0);
}

/** The job with the price of the length that the result takes as each roll's `cost`. */
export function withRollCosts(job: Job, result: Result): Job {
  const charged = (plate: Plate): Plate => {
    const [rate, pieces] = [costPerMm(plate), result.plates.filter((nested) => nested.plate === plate.id).length];
    if (rate === undefined || pieces === 0) return plate;
    return {
      ...plate,
      cost: (plate.cost ?? 0) + (rate * millimetresPer(unitsOf(job)) * lengthUsed(result, plate)) / pieces,
    };
  };
  return { ...job, plates: job.plates.map(charged) };
}
