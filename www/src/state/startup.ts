import { FIRST_EXAMPLE } from "../examples";
import { identified } from "./open";
import { loadShop } from "./shop-storage";
import { freshKey, keepSaved, restore } from "./storage";
import { begin } from "./store";
import { watchViolations } from "./violations";

/** Opens what the browser has kept, or else the first example, and from then on keeps and checks every change. */
export async function startUp(): Promise<void> {
  const [first = { ...FIRST_EXAMPLE, key: freshKey() }] = await Promise.all([restore(), loadShop()]);
  begin(identified(first));
  keepSaved();
  watchViolations();
}
