import type { Job } from "nestwright";
import { circle, rectangle } from "../project/shapes";
import { boltCircle, rounded, slot } from "./drafting";

/** 150 pedestals. Each further layout is a program to prove, which `setupCost` weighs against a sheet. */
export const production: Job = {
  units: "mm",
  spacing: 6,
  setupCost: 25,
  plates: [{ id: "S235 8 mm", width: 2500, height: 1250, margin: 12, cost: 210 }],
  parts: [
    {
      id: "Base plate",
      quantity: 150,
      outline: rectangle(400, 300),
      holes: [circle(40, 40, 22), circle(360, 40, 22), circle(360, 260, 22), circle(40, 260, 22), circle(200, 150, 110)],
    },
    { id: "Top flange", quantity: 150, outline: circle(0, 0, 280), holes: [circle(0, 0, 110), ...boltCircle(6, 230, 18)] },
    { id: "Rib", quantity: 450, mirror: true, outline: [[18, 0], [140, 0], [140, 25], [25, 260], [0, 260], [0, 18]] },
    {
      id: "Cable bracket",
      quantity: 150,
      outline: rounded([[0, 0], [220, 0], [220, 50], [50, 50, 20], [50, 150], [0, 150]], 8),
      holes: [circle(25, 125, 13), slot(140, 25, 50, 13)],
    },
  ],
};
