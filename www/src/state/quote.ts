import { computed } from "@preact/signals";
import { type Quote, quote, type Rates } from "nestwright";
import { useEffect, useState } from "preact/hooks";
import { type Layout, unitsOf } from "../project/project";
import { jobFor } from "../project/task";
import { ratesIn } from "../shop/rates";
import { messageOf } from "./notices";
import { shop } from "./shop-storage";
import { layout } from "./store";

const keptRates = computed(() => shop.value.rates);

/** The user's rates, in the units of the layout on screen. */
export const rates = computed((): Rates => ratesIn(layout.value ? unitsOf(layout.value.job) : "mm", keptRates.value));

/** Whether the user has given anything to work out a price from. */
export const hasPrices = computed(() => {
  const { materials = {}, ...general } = keptRates.value;
  const prices = [general, ...Object.values(materials)].flatMap((own) => [
    own.pricePerHour,
    own.pricePerLength,
    own.pricePerPierce,
    own.pricePerArea,
  ]);
  return [...prices, ...(layout.value?.job.plates.map(({ cost }) => cost) ?? [])].some(Boolean);
});

/** The prices of a nest, once the engine has given them; they follow the rates. */
export function useQuote(nested: Layout | undefined): { prices?: Quote; fault?: string } {
  const [outcome, setOutcome] = useState<{ prices?: Quote; fault?: string }>({});
  const now = rates.value;
  useEffect(() => {
    if (!nested) return undefined;
    let wanted = true;
    quote(jobFor(nested.task, nested.job), nested.result, now).then(
      (prices) => wanted && setOutcome({ prices }),
      (error: unknown) => wanted && setOutcome({ fault: messageOf(error) }),
    );
    return () => void (wanted = false);
  }, [nested?.result, now]);
  return outcome;
}
