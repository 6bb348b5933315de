import type { Job } from "nestwright";
import { circle, rectangle } from "../project/shapes";
import { line, rounded, roundedBox, slot } from "./drafting";

const GRAIN = [0, 180];

export const plywood: Job = {
  units: "mm",
  spacing: 8,
  plates: [{ id: "Birch ply 18 mm", width: 2440, height: 1220, margin: 12, quantity: 6, cost: 74 }],
  parts: [
    {
      id: "Chair side",
      quantity: 8,
      mirror: true,
      outline: rounded(
        [[0, 0], [420, 40, 300], [820, -20], [826, 26], [450, 108, 30], [440, 470, 24], [0, 500], [0, 456], [366, 404, 40], [366, 120, 40], [0, 46]],
        8,
      ),
      holes: [roundedBox(394, 190, 18, 130, 3)],
    },
    {
      id: "Seat",
      quantity: 4,
      rotations: GRAIN,
      outline: rounded([[0, 25, 14], [410, 0, 50], [410, 430, 50], [0, 405, 14]]),
      marks: [line("Pocket", [40, 60], [370, 40]), line("Pocket", [40, 370], [370, 390])],
    },
    {
      id: "Backrest",
      quantity: 4,
      rotations: GRAIN,
      outline: [[0, 0, -0.08], [420, 0], [420, 150, 0.16], [0, 150]],
      holes: [slot(165, 132, 90, 28)],
    },
    {
      id: "Rail",
      quantity: 8,
      rotations: GRAIN,
      outline: [[18, 0], [382, 0], [382, 15], [400, 15], [400, 55], [382, 55], [382, 70], [18, 70], [18, 55], [0, 55], [0, 15], [18, 15]],
    },
    { id: "Table top", quantity: 1, rotations: GRAIN, outline: circle(450, 450, 900) },
    {
      id: "Table leg",
      quantity: 2,
      outline: rounded(
        [[0, 0], [60, 0], [230, 500, 70], [490, 500, 70], [660, 0], [720, 0], [610, 710], [369, 710, 0], [369, 605, 0], [351, 605, 0], [351, 710, 0], [110, 710]],
        8,
      ),
    },
    { id: "Stool top", quantity: 3, outline: circle(160, 160, 320), holes: [slot(115, 250, 90, 30)] },
    { id: "Shelf", quantity: 3, rotations: GRAIN, outline: rectangle(760, 220) },
  ],
};
