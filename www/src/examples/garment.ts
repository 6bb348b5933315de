import type { Job, Part, Ring } from "nestwright";
import { line } from "./drafting";

/** A shirt in the middle size, with the grain along X: each piece's name, count, outline and a point of its grain line. */
const PIECES: [name: string, count: number, outline: Ring, grain: [x: number, y: number]][] = [
  ["Back", 1, [[0, 0, -0.05], [470, 0], [500, 50, -0.12], [700, 62, -0.03], [700, 498, -0.12], [500, 510], [470, 560, -0.05], [0, 560, 0.18]], [260, 200]],
  ["Front", 2, [[-40, 0], [680, 0, -0.36], [760, 105], [715, 250, -0.1], [510, 262], [470, 315, -0.05], [20, 315, 0.16], [-40, 130]], [220, 80]],
  ["Sleeve", 2, [[0, 85], [490, 0, -0.14], [570, 115, 0.33], [570, 345, -0.14], [490, 460], [0, 375]], [200, 170]],
  ["Yoke", 2, [[0, 0], [440, 0], [445, 75], [305, 125, -0.42], [135, 125], [-5, 75]], [140, 20]],
  ["Collar", 2, [[15, 0, -0.05], [405, 0], [430, 92, -0.03], [-10, 92]], [130, 25]],
  ["Cuff", 2, [[0, 0], [250, 0], [250, 50, 0.4142], [225, 75], [25, 75, 0.4142], [0, 50]], [45, 16]],
  ["Pocket", 1, [[0, 65], [25, 0], [150, 0], [150, 130], [25, 130]], [-1, -1]],
];

const SIZES = { S: 0.92, M: 1, L: 1.08 };

const parts = Object.entries(SIZES).flatMap(([size, scale]) =>
  PIECES.map(([name, quantity, outline, [x, y]]): Part => {
    const at = (along: number, across: number): [number, number] => [Math.round(along * scale), Math.round(across * scale)];
    return {
      id: `${name} ${size}`,
      quantity,
      rotations: [0, 180],
      outline: outline.map(([along, across, bulge]) => (bulge ? [...at(along, across), bulge] : at(along, across))),
      ...(x > 0 && { marks: [line("Grain", at(x, y), at(x + 160, y), at(x + 144, y + 7))] }),
    };
  }),
);

export const garment: Job = { units: "mm", spacing: 3, plates: [{ id: "Poplin", height: 1500, margin: 10 }], parts };
