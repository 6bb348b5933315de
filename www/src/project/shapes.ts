import type { Part, Ring } from "nestwright";
import { measured } from "./figures";
import { isSame } from "./same";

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

/** A shape that can be typed. A disc with no hole has a `hole` of 0. */
export type Sizes = { width: number; height: number } | { diameter: number; hole: number };

export function shapeOf(sizes: Sizes): Pick<Part, "outline" | "holes"> {
  if ("width" in sizes) return { outline: rectangle(sizes.width, sizes.height) };
  const { diameter, hole } = sizes;
  const radius = diameter / 2;
  return { outline: circle(radius, radius, diameter), holes: hole > 0 ? [circle(radius, radius, hole)] : undefined };
}

/** The sizes that give a part, if it is such a shape and nothing more. */
export function sizesOf({ outline, holes = [], pieces, marks, keepOut }: Part): Sizes | undefined {
  if (pieces?.length || marks?.length || keepOut?.length || holes.length > 1) return undefined;
  const { width, height } = measured({ outline, holes });
  const hole = holes[0] ? measured({ outline: holes[0] }).width : 0;
  return [
    { width, height },
    { diameter: width, hole },
  ].find((sizes) => {
    const shape = shapeOf(sizes);
    return isSame(shape.outline, outline) && isSame(shape.holes ?? [], holes);
  });
}
