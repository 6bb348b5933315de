import type { PartInput, RingInput } from "../types.js";

/** What of a part or an offcut bounds its material. */
export type Outlined = Pick<PartInput, "outline" | "holes" | "pieces">;

/** Its own outline with its holes, and then each piece's. */
export function regionsOf(part: Outlined): { outline: RingInput; holes: readonly RingInput[] }[] {
  return [part, ...(part.pieces ?? [])].map(({ outline, holes = [] }) => ({ outline, holes }));
}
