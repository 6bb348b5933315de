import { useRef } from "preact/hooks";

let lastKey = 0;

/** A key for each named row, which stays with it when others come or go and when it is renamed. */
export function useStableKeys(items: readonly { id: string }[]): number[] {
  const known = useRef(new Map<string, number>());
  const before = [...known.current.values()];
  const isRenamed = items.length === before.length && items.filter(({ id }) => !known.current.has(id)).length === 1;
  const kept = new Set(items.map(({ id }) => known.current.get(id)));
  const keys = items.map(({ id }, index) => {
    const former = isRenamed && !kept.has(before[index]) ? before[index] : undefined;
    return known.current.get(id) ?? former ?? ++lastKey;
  });
  known.current = new Map(items.map(({ id }, index) => [id, keys[index] ?? 0]));
  return keys;
}
