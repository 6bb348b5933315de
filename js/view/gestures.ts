import type { Point } from "../types.js";

/** A press that has taken hold of something. */
export interface Grip {
  move(pixel: Point): void;
  /** `kept` is false when the gesture was cancelled. */
  release(kept: boolean): void;
}

/** What pointers can do to a view. Points are CSS pixels from the canvas's top-left corner. */
export interface GestureTarget {
  /** Offers a press; without a grip, dragging pans. */
  grip(pixel: Point, byTouch: boolean): Grip | undefined;
  tap(pixel: Point): void;
  hover(pixel: Point | undefined): void;
  pan(dx: number, dy: number): void;
  zoom(factor: number, about: Point): void;
}

/** A press that travels fewer pixels than this is a tap. */
const SLOP = 4;

/** How far a wheel was turned down. Some browsers count it in lines. */
export function wheelPixels({ deltaY, deltaMode }: WheelEvent): number {
  return deltaY * (deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
}

/** Turns mouse, pen and touch events into taps, drags, pans and pinches, until `signal` aborts. */
export function listenForGestures(canvas: HTMLCanvasElement, target: GestureTarget, signal: AbortSignal): void {
  const pointers = new Map<number, Point>();
  let grip: Grip | undefined;
  let travelling = false;
  const pixelOf = (event: MouseEvent): Point => {
    const { left, top } = canvas.getBoundingClientRect();
    return [event.clientX - left, event.clientY - top];
  };
  const letGo = (kept: boolean): void => {
    grip?.release(kept);
    grip = undefined;
  };

  const press = (event: PointerEvent): void => {
    if (event.button > 1) return;
    canvas.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, pixelOf(event));
    letGo(false);
    travelling = pointers.size > 1 || event.button === 1;
    if (!travelling) grip = target.grip(pixelOf(event), event.pointerType === "touch");
  };

  const move = (event: PointerEvent): void => {
    const [last, pixel] = [pointers.get(event.pointerId), pixelOf(event)];
    if (!last) return target.hover(pixel);
    const [dx, dy] = [pixel[0] - last[0], pixel[1] - last[1]];
    if (!travelling && Math.hypot(dx, dy) < SLOP) return;
    travelling = true;
    pointers.set(event.pointerId, pixel);
    target.hover(undefined);
    const other = [...pointers].find(([id]) => id !== event.pointerId)?.[1];
    if (other) {
      const span = ([x, y]: Point): number => Math.max(1, Math.hypot(x - other[0], y - other[1]));
      target.pan(dx / 2, dy / 2);
      target.zoom(span(pixel) / span(last), [(pixel[0] + other[0]) / 2, (pixel[1] + other[1]) / 2]);
    } else if (grip) {
      grip.move(pixel);
    } else {
      target.pan(dx, dy);
    }
  };

  const lift = (event: PointerEvent): void => {
    if (!pointers.delete(event.pointerId)) return;
    const kept = event.type === "pointerup";
    if (kept && !travelling && !grip) target.tap(pixelOf(event));
    letGo(kept);
  };

  const wheel = (event: WheelEvent): void => {
    event.preventDefault();
    // A pinch on a touchpad arrives as a wheel with Ctrl, in much smaller steps.
    const exponent = -wheelPixels(event) * (event.ctrlKey ? 0.01 : 0.002);
    target.zoom(Math.exp(Math.max(-0.5, Math.min(exponent, 0.5))), pixelOf(event));
  };

  canvas.addEventListener("pointerdown", press, { signal });
  canvas.addEventListener("pointermove", move, { signal });
  canvas.addEventListener("pointerup", lift, { signal });
  canvas.addEventListener("pointercancel", lift, { signal });
  canvas.addEventListener("pointerleave", () => target.hover(undefined), { signal });
  canvas.addEventListener("wheel", wheel, { signal, passive: false });
  canvas.addEventListener("keydown", (event) => event.key === "Escape" && letGo(false), { signal });
}
