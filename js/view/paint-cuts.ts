import { numbersOf } from "../geometry/edges.js";
import type { Point } from "../types.js";
import { toScreen } from "./camera.js";
import type { Painter } from "./painter.js";
import type { Scene } from "./scene.js";

/** Line widths in CSS pixels: of the first stage's cuts, and of the later ones. */
const [FIRST_WIDTH, LATER_WIDTH] = [2.25, 1.5];
const EDGING = 1.25;

/** A number's badge, in CSS pixels. It widens with each digit after the second. */
const [BADGE_RADIUS, DIGIT_WIDTH] = [8.5, 6];

/** Where along the visible part of its cut a number is tried. The middle is level with the parts' names, so it comes late. */
const BADGE_SHARES = [0.25, 0.75, 0.5, 0.12, 0.88];

/** A shorter cut, in CSS pixels, gets its number only on zooming in: the badge would hide the parts beside it. */
const LEAST_NUMBERED = 30;

interface Line {
  from: Point;
  to: Point;
  stage: number;
  number: number;
}

function pixelOf({ camera }: Painter, point: readonly number[]): Point {
  const [x, y] = numbersOf(point);
  return toScreen(camera, [x, y]);
}

/** The cuts in pixels, trimmed to the canvas. They run along the axes, so trimming is clamping. */
function visibleLines(painter: Painter, { cuts }: Scene): Line[] {
  const [width, height] = [painter.canvas.width / painter.pixelRatio, painter.canvas.height / painter.pixelRatio];
  const clamped = ([x, y]: Point): Point => [Math.max(0, Math.min(x, width)), Math.max(0, Math.min(y, height))];
  return cuts.flatMap((cut, index) => {
    const [from, to] = [pixelOf(painter, cut.from), pixelOf(painter, cut.to)];
    const misses = (axis: 0 | 1, side: number): boolean => Math.max(from[axis], to[axis]) < 0 || Math.min(from[axis], to[axis]) > side;
    return misses(0, width) || misses(1, height) ? [] : { from: clamped(from), to: clamped(to), stage: cut.stage, number: index + 1 };
  });
}

/** Numbers as many lines as have room, the earlier stages first, so that no number covers another. */
function paintNumbers(painter: Painter, lines: Line[], color: string): void {
  const taken: { at: Point; reach: number }[] = [];
  for (const { from, to, number } of [...lines].sort((a, b) => a.stage - b.stage)) {
    if (Math.hypot(to[0] - from[0], to[1] - from[1]) < LEAST_NUMBERED) continue;
    const reach = BADGE_RADIUS + (Math.max(String(number).length - 2, 0) * DIGIT_WIDTH) / 2;
    const isFree = ([x, y]: Point): boolean =>
      taken.every((other) => Math.abs(other.at[0] - x) > other.reach + reach || Math.abs(other.at[1] - y) > 2 * BADGE_RADIUS);
    const at = BADGE_SHARES.map((share): Point => [from[0] + (to[0] - from[0]) * share, from[1] + (to[1] - from[1]) * share]).find(isFree);
    if (!at) continue;
    taken.push({ at, reach });
    const badge = new Path2D();
    badge.roundRect(at[0] - reach, at[1] - BADGE_RADIUS, 2 * reach, 2 * BADGE_RADIUS, BADGE_RADIUS);
    painter.inPixels();
    painter.fill(badge, color);
    painter.label(String(number), [at[0], at[1] + 0.5], painter.theme.plate);
  }
}

/** Paints the edges that parts share, and a saw's cuts, numbered in the order to make them in. */
export function paintCuts(painter: Painter, scene: Scene): void {
  const color = painter.theme.cut ?? painter.theme.text;
  const lines = visibleLines(painter, scene);
  const [first, later] = [new Path2D(), new Path2D()];
  for (const { from, to, stage } of lines) {
    const path = stage === 1 ? first : later;
    path.moveTo(...from);
    path.lineTo(...to);
  }
  for (const { from, to } of scene.commonLines) {
    later.moveTo(...pixelOf(painter, from));
    later.lineTo(...pixelOf(painter, to));
  }
  painter.inPixels();
  // A cut runs between parts that may be as light or as dark as it is, so it is edged with the plate's colour.
  painter.stroke(later, painter.theme.plate, LATER_WIDTH + 2 * EDGING);
  painter.stroke(first, painter.theme.plate, FIRST_WIDTH + 2 * EDGING);
  painter.stroke(later, color, LATER_WIDTH);
  painter.stroke(first, color, FIRST_WIDTH);
  paintNumbers(painter, lines, color);
}
