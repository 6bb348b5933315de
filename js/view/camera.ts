import type { Area, Point } from "../types.js";
import { centreOf } from "../geometry/box.js";

/** Maps the plate (Y up) to CSS pixels (Y down): the plate's origin is at pixel (x, y). */
export interface Camera {
  readonly scale: number;
  readonly x: number;
  readonly y: number;
}

export function toScreen(camera: Camera, [x, y]: Point): Point {
  return [camera.x + x * camera.scale, camera.y - y * camera.scale];
}

export function fromScreen(camera: Camera, [x, y]: Point): Point {
  return [(x - camera.x) / camera.scale, (camera.y - y) / camera.scale];
}

/** The camera that centres `box` in a canvas of this size, at least so many pixels from its sides. */
export function fitting(box: Area, width: number, height: number, [across, up]: Point): Camera {
  const fit = Math.min(Math.max(width - 2 * across, 1) / box.width, Math.max(height - 2 * up, 1) / box.height);
  const scale = Number.isFinite(fit) ? fit : 1;
  const [x, y] = centreOf(box);
  return { scale, x: width / 2 - x * scale, y: height / 2 + y * scale };
}

/** Zooms about a pixel, which goes on showing the same point. */
export function zoomed(camera: Camera, factor: number, [x, y]: Point): Camera {
  return { scale: camera.scale * factor, x: x + (camera.x - x) * factor, y: y + (camera.y - y) * factor };
}
