import { computed } from "@preact/signals";
import { type Job, quote, type Rates } from "nestwright";
import { useEffect, useState } from "preact/hooks";
import { type Bill, billOf } from "../project/bill";
import { type Layout, unitsOf } from "../project/project";
import { costPerMm, withRollCosts } from "../project/rolls";
import { jobFor } from "../project/task";
import { ratesIn, withoutPierces } from "../shop/rates";
import { messageOf } from "./notices";
import { shop } from "./shop-storage";
import { layout } from "./store";

const keptRates = computed(() => shop.value.rates);

const nestedJob = computed(() => layout.value?.job);

/** Those of the user's rates that apply to the layout on screen, in its units. */
export const rates = computed((): Rates => {
  const job = nestedJob.value;
  return ratesIn(job ? unitsOf(job) : "mm", job?.guillotine ? withoutPierces(keptRates.value) : keptRates.value);
});

/** Whether the user has given anything to work out a price from. */
export const hasPrices = computed(() => {
  const { materials = {}, ...general } = rates.value;
  const prices = [general, ...Object.values(materials)].flatMap((own) => [
    own.pricePerHour,
    own.pricePerLength,
    own.pricePerPierce,
    own.pricePerArea,
  ]);
  return [...prices, ...(nestedJob.value?.plates.map((plate) => plate.cost || costPerMm(plate)) ?? [])].some(Boolean);
});

export function billedJob({ job, task, result }: Layout): Job {
  return withRollCosts(jobFor(task, job), result);
}

export async function billFor(nested: Layout, at: Rates): Promise<Bill> {
  return billOf(await quote(billedJob(nested), nested.result, at));
}

/** The prices of a nest, once the engine has given them; they follow the rates and the costs. */
export function useQuote(nested: Layout | undefined): { prices?: Bill; fault?: string } {
  const [outcome, setOutcome] = useState<{ prices?: Bill; fault?: string }>({});
  const now = rates.value;
  useEffect(() => {
    if (!nested) return undefined;
    let wanted = true;
    billFor(nested, now).then(
      (prices) => wanted && setOutcome({ prices }),
      (error: unknown) => wanted && setOutcome({ fault: messageOf(error) }),
    );
    return () => void (wanted = false);
  }, [nested?.result, nested?.job, now]);
  return outcome;
}
