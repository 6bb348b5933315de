import { computed, signal } from "@preact/signals";
import { createStore, get } from "idb-keyval";
import { EMPTY_SHOP, fromStoredShop, toStoredShop } from "../shop/shop";
import type { ShopEdit } from "../shop/stock";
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

export function loadShop(): Promise<void> {
  changes.addEventListener("message", () => void read());
  return read();
}

export function editShop(change: ShopEdit): void {
  kept.value = change(kept.peek());
  if (!isRead) return;
  putNow(store, [[KEY, toStoredShop(kept.peek())]]).then(
    () => changes.postMessage(KEY),
    (error: unknown) =>
      notify("error", `This browser will not keep the stock (${messageOf(error)}). Export it to keep it in a file.`),
  );
}
