import { effect } from "@preact/signals";
import { PlateView, type PlateViewOptions } from "nestwright/view";
import type { RefObject } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";

/**
 * A view in the element that takes the returned ref, for as long as the component lives. Each of `follow` runs
 * again when a signal that it read changes, so a live nest reaches the canvas without rendering any component.
 */
export function usePlateView(
  options: PlateViewOptions,
  follow: ((view: PlateView) => void)[],
): [RefObject<HTMLDivElement | null>, PlateView | undefined] {
  const container = useRef<HTMLDivElement>(null);
  const [view, setView] = useState<PlateView>();
  useLayoutEffect(() => {
    if (!container.current) return;
    const made = new PlateView(container.current, options);
    const stops = follow.map((update) => effect(() => update(made)));
    setView(made);
    return () => {
      for (const stop of stops) stop();
      made.destroy();
    };
  }, []);
  return [container, view];
}
