import { promisifyRequest, type UseStore } from "idb-keyval";

/** Writes at once. Left to commit by itself, the transaction would be dropped by a reload that follows. */
export function putNow(store: UseStore, entries: [key: IDBValidKey, value: unknown][]): Promise<unknown> {
  return store("readwrite", (objects) => {
    for (const [key, value] of entries) objects.put(value, key);
    objects.transaction.commit();
    return promisifyRequest(objects.transaction);
  });
}
