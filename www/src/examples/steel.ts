import type { Job } from "nestwright";
import { circle } from "../project/shapes";
import { boltCircle, line, rounded, roundedBox, slot } from "./drafting";

export const steel: Job = {
  units: "mm",
  spacing: 5,
  plates: [{ id: "Mild steel 6 mm", width: 2000, height: 1000, margin: 10 }],
  parts: [
    { id: "Flange 285", quantity: 6, outline: circle(0, 0, 285), holes: [circle(0, 0, 170), ...boltCircle(8, 240, 22)] },
    { id: "Flange 150", quantity: 8, outline: circle(0, 0, 150), holes: [circle(0, 0, 61), ...boltCircle(4, 110, 18)] },
    {
      id: "Angle bracket",
      quantity: 14,
      outline: rounded([[0, 0], [240, 0], [240, 56], [56, 56, 30], [56, 170], [0, 170]], 10),
      holes: [circle(28, 28, 14), circle(28, 140, 14), slot(160, 28, 48, 14)],
    },
    {
      id: "Gusset",
      quantity: 16,
      mirror: true,
      outline: [[22, 0], [170, 0], [170, 20], [20, 140], [0, 140], [0, 22, -0.4142]],
    },
    {
      id: "Cable guard",
      quantity: 4,
      outline: rounded([[30, 0], [290, 0], [290, 30], [320, 30], [320, 130], [290, 130], [290, 160], [30, 160], [30, 130], [0, 130], [0, 30], [30, 30]], 4),
      holes: [roundedBox(195, 52, 80, 56, 10), circle(15, 80, 9), circle(305, 80, 9)],
      marks: [line("Bend", [36, 30], [284, 30]), line("Bend", [36, 130], [284, 130])],
    },
    {
      id: "Lifting lug",
      quantity: 10,
      outline: [[0, 0], [150, 0], [150, 22], [114, 102, 0.58], [36, 102], [0, 22]],
      holes: [circle(75, 80, 40)],
    },
    { id: "Link", quantity: 12, outline: slot(0, 0, 150, 40), holes: [circle(0, 0, 16), circle(150, 0, 16)] },
    { id: "Washer", quantity: 24, outline: circle(0, 0, 48), holes: [circle(0, 0, 21)] },
  ],
};

export const latch: Job = {
  units: "mm",
  spacing: 3,
  plates: [{ id: "Stainless 3 mm", width: 1000, height: 500, margin: 6 }],
  parts: [
    {
      id: "Latch hook",
      quantity: 40,
      outline: rounded([[0, 0, 14], [128, 0, 22], [128, 62, 8], [92, 62, 3], [92, 46, 3], [108, 46, 5], [108, 20, 8], [46, 20, 14], [30, 34, 8], [0, 34, 14]]),
      holes: [circle(17, 17, 12)],
    },
  ],
};
