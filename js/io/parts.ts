import type { Part, Quantity } from "../types.generated.js";

/**
 * The part for `sets` copies of the drawing or list that it is in.
 * @internal
 */
export function inSets(part: Part, sets: Quantity): Part {
  const each = part.quantity ?? 1;
  if (sets === 0 || each === 0) return { ...part, quantity: 0 };
  return { ...part, quantity: sets === "unlimited" || each === "unlimited" ? "unlimited" : each * sets };
}

/**
 * Gives back each id as it is the first time, and numbered after that.
 * @internal
 */
export function uniqueIds(): (id: string) => string {
  const counts = new Map<string, number>();
  return (id) => {
    let [unique, count] = [id, counts.get(id) ?? 1];
    while (counts.has(unique)) unique = `${id} (${++count})`;
    counts.set(unique, 1).set(id, count);
    return unique;
  };
}
