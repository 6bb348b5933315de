import type { Plate, Units } from "nestwright";
import { measured } from "../project/figures";
import { lengthText, sizeText } from "../project/numbers";

const SHEETS: Record<Units, [width: number, height: number][]> = {
  mm: [[600, 400], [2000, 1000], [2440, 1220], [2500, 1250], [2800, 2070], [3000, 1500], [4000, 2000]],
  in: [[48, 24], [48, 48], [60, 60], [96, 48], [120, 60], [144, 72]],
};
const ROLLS: Record<Units, number[]> = { mm: [1000, 1500], in: [48, 60] };

/** The sheets and rolls that suppliers commonly sell. */
export function commonPlates(units: Units): Plate[] {
  return [
    ...SHEETS[units].map(([width, height]) => ({ id: "Sheet", width, height })),
    ...ROLLS[units].map((height) => ({ id: "Roll", height })),
  ];
}

export function plateSizeText({ width, height = 0, outline, holes }: Plate, units: Units): string {
  if (outline) return sizeText(measured({ outline, holes }), units);
  return width === undefined ? `${lengthText(height, units)} ${units} wide` : sizeText({ width, height }, units);
}
