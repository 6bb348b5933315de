import type { Job, Part } from "nestwright";
import { rectangle } from "../project/shapes";

const [OAK, WHITE, BACKING] = ["Oak veneer 19 mm", "White board 18 mm", "Hardboard 3 mm"];

/** Six base units and four wall units. The length runs with the grain, which only the oak has. */
const PANELS: [name: string, quantity: number, length: number, width: number, material: string][] = [
  ["Base side", 12, 720, 560, WHITE],
  ["Base floor", 6, 564, 560, WHITE],
  ["Base shelf", 4, 562, 530, WHITE],
  ["Rail", 12, 564, 100, WHITE],
  ["Wall side", 8, 720, 300, WHITE],
  ["Wall shelf", 12, 564, 300, WHITE],
  ["Door", 8, 716, 596, OAK],
  ["Drawer front", 6, 596, 236, OAK],
  ["Plinth", 2, 1800, 100, OAK],
  ["Back", 10, 712, 592, BACKING],
];

const parts = PANELS.map(
  ([id, quantity, length, width, material]): Part => ({
    id,
    quantity,
    material,
    outline: rectangle(length, width),
    rotations: material === OAK ? [0, 180] : [0, 90, 180, 270],
  }),
);

export const cabinets: Job = {
  units: "mm",
  spacing: 3.2,
  guillotine: { stages: 3 },
  plates: [
    { id: WHITE, material: WHITE, width: 2800, height: 2070, margin: 10, cost: 58 },
    { id: OAK, material: OAK, width: 2800, height: 2070, margin: 10, cost: 165 },
    { id: BACKING, material: BACKING, width: 2440, height: 1220, margin: 5, cost: 14 },
  ],
  parts,
};
