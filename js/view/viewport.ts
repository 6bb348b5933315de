import type { Area, Point } from "../types.js";
import { type Camera, fitting, toScreen, zoomed } from "./camera.js";
import { DIMENSION_ROOM } from "./paint-plate.js";

/** Zoom limits, as multiples of the scale that fits the plate. */
const [LEAST_ZOOM, MOST_ZOOM] = [0.2, 2000];

/** A roll gets shorter as a nest improves. Refitting at every step would hide that, so it waits for this share. */
const REFIT_BELOW = 0.85;

/** The camera of a view: it keeps the plate fitted until the user pans or zooms. */
export class Viewport {
  camera: Camera = { scale: 1, x: 0, y: 0 };
  padding: Point = [DIMENSION_ROOM + 6, DIMENSION_ROOM + 6];
  width = 0;
  height = 0;
  #subject: Area = { x: 0, y: 0, width: 1, height: 1 };
  #fitted: Area | undefined = this.#subject;

  resize(width: number, height: number): void {
    const { camera } = this;
    this.camera = { ...camera, x: camera.x + (width - this.width) / 2, y: camera.y + (height - this.height) / 2 };
    [this.width, this.height] = [width, height];
    if (this.#fitted) this.fit();
  }

  /** Takes the plate's box. A plate of another size is fitted; a roll's length may vary. */
  follow(box: Area, isRoll: boolean): void {
    const [before, fitted] = [this.#subject, this.#fitted];
    this.#subject = box;
    const another = box.height !== before.height || box.x !== before.x || (!isRoll && box.width !== before.width);
    if (another || (fitted && (box.width > fitted.width || box.width < fitted.width * REFIT_BELOW))) this.fit();
  }

  fit(): void {
    this.#fitted = this.#subject;
    this.camera = this.#fitting();
  }

  pan(dx: number, dy: number): void {
    this.#fitted = undefined;
    this.camera = { ...this.camera, x: this.camera.x + dx, y: this.camera.y + dy };
  }

  centreOn(point: Point): void {
    const [x, y] = toScreen(this.camera, point);
    this.pan(this.width / 2 - x, this.height / 2 - y);
  }

  /** Centres a circle of the plate if none of it is in sight. */
  reveal(centre: Point, radius: number): void {
    const [x, y] = toScreen(this.camera, centre);
    const reach = radius * this.camera.scale;
    if (x < -reach || y < -reach || x > this.width + reach || y > this.height + reach) this.centreOn(centre);
  }

  zoom(factor: number, about: Point = [this.width / 2, this.height / 2]): void {
    const now = this.camera.scale / this.#fitting().scale;
    this.#fitted = undefined;
    this.camera = zoomed(this.camera, Math.max(LEAST_ZOOM, Math.min(now * factor, MOST_ZOOM)) / now, about);
  }

  #fitting(): Camera {
    return fitting(this.#subject, this.width, this.height, this.padding);
  }
}
