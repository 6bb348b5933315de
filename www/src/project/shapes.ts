import type { Ring } from "nestwright";

export function rectangle(width: number, height: number): Ring {
  return [
    [0, 0],
    [width, 0],
    [width, height],
    [0, height],
  ];
}

export function circle(x: number, y: number, diameter: number): Ring {
  return [
    [x - diameter / 2, y, 1],
    [x + diameter / 2, y, 1],
  ];
}
