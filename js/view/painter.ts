import type { Area, Input, Mark, Point } from "../types.js";
import { type Camera, toScreen } from "./camera.js";
import type { Figure } from "./figure.js";
import { type Pose, RADIANS_PER_DEGREE, toPlate } from "../geometry/pose.js";
import type { Theme } from "./theme.js";

export const UNMOVED: Pose = { x: 0, y: 0, rotation: 0 };

/** Capitals are about this share of the font size, and a text mark's height is its capitals'. */
const CAP_HEIGHT = 0.72;

export function contextOf(canvas: HTMLCanvasElement): CanvasRenderingContext2D {
  const context = canvas.getContext("2d");
  if (!context) throw new TypeError("The canvas has no 2D context: it may already be used for WebGL.");
  return context;
}

/** A canvas seen through a camera. Line widths and font sizes are CSS pixels at any zoom. */
export class Painter {
  readonly context: CanvasRenderingContext2D;
  /** CSS pixels to one unit of the current frame. */
  #pixels = 1;

  constructor(
    readonly canvas: HTMLCanvasElement,
    readonly camera: Camera,
    readonly pixelRatio: number,
    readonly theme: Theme,
  ) {
    this.context = contextOf(canvas);
    this.context.lineJoin = "round";
  }

  clear(): void {
    this.context.resetTransform();
    this.context.clearRect(0, 0, this.canvas.width, this.canvas.height);
  }

  /** From here on, coordinates are CSS pixels. */
  inPixels(): CanvasRenderingContext2D {
    this.#pixels = 1;
    this.context.setTransform(this.pixelRatio, 0, 0, this.pixelRatio, 0, 0);
    return this.context;
  }

  /** From here on, coordinates are those of the figure's paths. Returns whether any of it may be on the canvas. */
  inFigure(figure: Figure, pose: Pose): boolean {
    const [x, y] = toScreen(this.camera, toPlate(pose, figure.centre));
    const ratio = this.pixelRatio;
    this.#pixels = this.camera.scale * figure.unit;
    const angle = pose.rotation * RADIANS_PER_DEGREE;
    const [cos, sin] = [Math.cos(angle) * this.#pixels * ratio, Math.sin(angle) * this.#pixels * ratio];
    const sense = pose.mirrored ? -1 : 1;
    this.context.setTransform(sense * cos, -sense * sin, -sin, -cos, x * ratio, y * ratio);
    const reach = figure.radius * this.camera.scale + 2;
    return (
      x > -reach && y > -reach && (x - reach) * ratio < this.canvas.width && (y - reach) * ratio < this.canvas.height
    );
  }

  fill(path: Path2D, color: string, opacity = 1): void {
    this.context.fillStyle = color;
    this.context.globalAlpha = opacity;
    this.context.fill(path, "evenodd");
    this.context.globalAlpha = 1;
  }

  stroke(path: Path2D, color: string, width: number, dashes?: number[]): void {
    this.context.strokeStyle = color;
    this.context.lineWidth = width / this.#pixels;
    if (dashes) this.context.setLineDash(dashes.map((dash) => dash / this.#pixels));
    this.context.stroke(path);
    if (dashes) this.context.setLineDash([]);
  }

  /** A box of the plate in pixels, from its top-left corner. */
  screenBox({ x, y, width, height }: Area): Area {
    const [left, top] = toScreen(this.camera, [x, y + height]);
    return { x: left, y: top, width: width * this.camera.scale, height: height * this.camera.scale };
  }

  /** Writes centred on a pixel, unless the text is longer than `room`. Returns whether it did. */
  label(text: string, at: Point, color: string, room = Infinity, upward = false): boolean {
    const context = this.inPixels();
    context.font = `500 11px ${this.theme.font}`;
    if (context.measureText(text).width > room) return false;
    context.translate(...at);
    if (upward) context.rotate(-Math.PI / 2);
    context.fillStyle = color;
    context.textAlign = "center";
    context.textBaseline = "middle";
    context.fillText(text, 0, 0);
    return true;
  }

  /** Writes the text marks that are large enough to read. */
  textMarks(marks: Input<Mark[]>, figure: Figure, pose: Pose, color: string): void {
    const { context } = this;
    for (const mark of marks) {
      if (mark.kind !== "text" || mark.height * this.camera.scale < 3) continue;
      this.inFigure(figure, pose);
      const size = mark.height / figure.unit / CAP_HEIGHT / 20;
      context.translate(...figure.toPath([mark.x, mark.y]));
      context.rotate((mark.rotation ?? 0) * RADIANS_PER_DEGREE);
      context.scale(size, -size);
      context.font = `20px ${this.theme.font}`;
      context.fillStyle = color;
      context.textAlign = mark.align ?? "left";
      context.textBaseline = "alphabetic";
      context.fillText(mark.text, 0, 0);
    }
  }
}
