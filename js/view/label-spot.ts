/** Where a part's name goes. These are the steps of `src/files/label.rs`, so that the view matches the cut files. */
import { chords } from "../geometry/edges.js";
import { boxAround, centreOf } from "../geometry/box.js";
import { ringBox } from "../geometry/measure.js";
import { Region } from "../geometry/region.js";
import type { Area, Input, Mark, Point } from "../types.js";
import { type Drawable, type Figure, figureOf } from "./figure.js";

/** The centre and radius of a large circle within a part's material. */
export interface Spot {
  at: Point;
  room: number;
}

/** Each round tries GRID by GRID points, in the two cells' width around the best of the round before. */
const GRID = 13;
const ROUNDS = 3;
/** Of the part's longer side. */
const TOLERANCE = 1e-3;
/** A spot must have this share more room to win, so that among equals the label stays in the middle. */
const LEAST_GAIN = 0.01;

function findSpot({ source }: Figure): Spot {
  // The figure's own box takes in its pieces and zones, and the grid over that could miss the outline.
  const box = ringBox(source.outline);
  const centre = centreOf(box);
  const tolerance = TOLERANCE * Math.max(box.width, box.height);
  const material = new Region([source.outline, ...(source.holes ?? [])].map((ring) => chords(ring, tolerance)));
  let best: Spot = { at: centre, room: material.depth(centre) };
  let window = box;
  for (let round = 0; round < ROUNDS; round++) {
    const [across, up] = [window.width / GRID, window.height / GRID];
    for (let cell = 0; cell < GRID * GRID; cell++) {
      const at: Point = [window.x + across * ((cell % GRID) + 0.5), window.y + up * (Math.floor(cell / GRID) + 0.5)];
      const room = material.depth(at);
      if (room > best.room + LEAST_GAIN * Math.abs(best.room)) best = { at, room };
    }
    window = { x: best.at[0] - across, y: best.at[1] - up, width: 2 * across, height: 2 * up };
  }
  return best;
}

const spots = new WeakMap<Figure, Spot>();

/** The middle of a part's box will not do for its name: that may be in a hole or a notch. */
export function labelSpot(figure: Figure): Spot {
  const spot = spots.get(figure) ?? findSpot(figure);
  spots.set(figure, spot);
  return spot;
}

/** The centre and the radius of a large circle within a part's material, in its own coordinates: the place for a label. */
export function findLabelSpot(part: Drawable): Spot {
  return labelSpot(figureOf(part));
}

/** A text's width is not known without its font, so each letter counts as a square, on either side of the anchor. */
function markBox(mark: Input<Mark>): Area {
  if (mark.kind === "path") return ringBox(mark.path);
  const reach = mark.height * mark.text.length;
  return boxAround([
    [mark.x - reach, mark.y - (mark.rotation ? reach : 0)],
    [mark.x + reach, mark.y + (mark.rotation ? reach : mark.height)],
  ]);
}

const clearances = new WeakMap<Figure, number>();

/** How far the label's spot is from the nearest mark's box. */
export function roomFromMarks(figure: Figure): number {
  const [x, y] = labelSpot(figure).at;
  const distanceTo = (box: Area): number =>
    Math.hypot(Math.max(box.x - x, 0, x - box.x - box.width), Math.max(box.y - y, 0, y - box.y - box.height));
  const room =
    clearances.get(figure) ??
    (figure.source.marks ?? []).reduce((least, mark) => Math.min(least, distanceTo(markBox(mark))), Infinity);
  clearances.set(figure, room);
  return room;
}
