/** Where a part's name goes. These are the steps of `src/files/label.rs`, so that the view matches the cut files. */
import { chords } from "../geometry/edges.js";
import { Region } from "../geometry/region.js";
import type { Point } from "../types.js";
import type { Figure } from "./figure.js";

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

function findSpot({ box, centre, source }: Figure): Spot {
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
