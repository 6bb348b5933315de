import { computed, signal } from "@preact/signals";
import { createStore, get } from "idb-keyval";
import { EMPTY_SHOP, type ShopEdit } from "../shop/shop";
import { fromStoredShop, toStoredShop } from "../shop/shop-file";
import { putNow } from "./database";
import { messageOf, notify } from "./notices";

const NAME = "nestwright-shop";
const KEY = "shop";

const store = createStore(NAME, KEY);

/** Tells the other tabs to read the shop again. */
const changes = new BroadcastChannel(NAME);

const kept = signal(EMPTY_SHOP);
export const shop = computed(() => kept.value);

/** A shop that could not be read is not saved over. */
let isRead = false;

async function read(): Promise<void> {
  try {
    const stored: unknown = await get(KEY, store);
    if (stored !== undefined) kept.value = fromStoredShop(stored);
    isRead = true;
  } catch (error) {
    isRead = false;
    notify(
      "warning",
      `The stock kept in this browser could not be opened, so changes to it will not last. ${messageOf(error)}`,
    );
  }
}

/** Whether the browser has promised not to clear the site's data when it runs short of room. */
export const isLasting = signal(false);
let hasAsked = false;

/** Firefox puts the question to the user, so it waits until there is a stock to lose. Plain HTTP has no such call. */
function askToLast(): void {
  if (hasAsked || kept.peek().plates.length === 0) return;
  hasAsked = true;
  navigator.storage?.persist?.().then(
    (granted) => (isLasting.value = granted),
    () => undefined,
  );
}

export function loadShop(): Promise<void> {
  changes.addEventListener("message", () => void read());
  navigator.storage?.persisted?.().then(
    (granted) => (isLasting.value = granted),
    () => undefined,
  );
  return read();
}

export function editShop(change: ShopEdit): void {
  kept.value = change(kept.peek());
  if (!isRead) return;
  askToLast();
  putNow(store, [[KEY, toStoredShop(kept.peek())]]).then(
    () => changes.postMessage(KEY),
    (error: unknown) =>
      notify("error", `This browser will not keep the stock (${messageOf(error)}). Export it to keep it in a file.`),
  );
}
