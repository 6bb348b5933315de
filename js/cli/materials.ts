/** Which material each plate on the command line is of. */
import { existsSync } from "node:fs";
import type { Part, Plate } from "../index.js";
import { UsageError } from "./arguments.js";
import { withCount } from "./files.js";

/** Splits `MATERIAL=PLATE`, unless a file has that name. */
export function withMaterial(word: string): [material: string | undefined, plate: string] {
  const split = word.lastIndexOf("=");
  return split < 1 || existsSync(withCount(word)[0]) ? [undefined, word] : [word.slice(0, split), word.slice(split + 1)];
}

/** The plates, with each that names no material given once for every material that no plate names. */
export function stockFor(parts: Part[], plates: Plate[]): Plate[] {
  const wanted = [...new Set(parts.map(({ material }) => material))];
  const spelt = (typed: string): string => {
    const found = wanted.find((material) => material?.toLowerCase() === typed.trim().toLowerCase());
    const known = wanted.flatMap((material) => (material === undefined ? [] : `"${material}"`)).join(", ");
    if (found === undefined) throw new UsageError(`No part is of "${typed}". ${known ? `There are ${known}.` : "None names a material."}`);
    return found;
  };
  const named = plates.map(({ material }) => (material === undefined ? undefined : spelt(material)));
  const rest = wanted.filter((material) => material === undefined || !named.includes(material));
  return plates.flatMap((plate, index) => {
    const materials = named[index] !== undefined || rest.length === 0 ? [named[index]] : rest;
    return materials.map((material) => (material === undefined ? plate : { ...plate, id: `${material} ${plate.id}`, material }));
  });
}
