import type { Job, Point } from "nestwright";
import type { Drawing } from "nestwright/io";
import { measurePart, placementBox } from "nestwright/view";
import type { VNode } from "preact";
import { useLayoutEffect } from "preact/hooks";
import { units } from "../../state/store";
import { viewTheme } from "../../state/theme";
import { usePlateView } from "../nest/use-plate-view";
import { ZoomButtons } from "../nest/ZoomButtons";

/** A job whose one plate is the drawing's extent, so that the view gives the drawing's size. */
function jobAround(drawing: Drawing): Job {
  const parts = new Map(drawing.parts.map((part) => [part.id, part]));
  const boxes = [
    ...drawing.placements.map((placement) => placementBox(parts.get(placement.part) ?? { outline: [] }, placement)),
    ...drawing.unused.flatMap((mark) => (mark.kind === "path" ? [measurePart({ outline: mark.path })] : [])),
  ];
  const corners = boxes.flatMap(({ x, y, width, height }): Point[] => [
    [x, y],
    [x + width, y + height],
  ]);
  const { x, y, width, height } = measurePart({ outline: corners });
  const outline: Point[] = [
    [x, y],
    [x + width, y],
    [x + width, y + height],
    [x, y + height],
  ];
  return { units: units.peek(), parts: drawing.parts, plates: [{ id: "drawing", outline }] };
}

interface Props {
  drawing: Drawing;
  /** The job's index of the drawing's first part, so that the colours are those of the list. */
  firstColor: number;
  /** A spot to look at closely. */
  focus: Point | undefined;
}

/** A drawing as it was read, with a numbered ring at each warning. */
export function DrawingPreview({ drawing, firstColor, focus }: Props): VNode {
  const [container, view] = usePlateView({}, []);
  const theme = viewTheme.value;
  useLayoutEffect(() => {
    if (!view) return;
    view.canvas.ariaLabel = "The drawing. Arrows pan, plus and minus zoom, 0 fits.";
    view.configure({
      theme: { ...theme, plateEdge: "transparent", partColor: (index) => theme.partColor(firstColor + index) },
    });
    view.show(jobAround(drawing), { plate: "drawing", placements: drawing.placements });
    const markers = drawing.warnings.flatMap(({ at }, index) => (at ? [{ at, label: String(index + 1) }] : []));
    view.highlight({ marks: drawing.unused, markers });
  }, [view, drawing, theme, firstColor]);
  useLayoutEffect(() => {
    if (!focus) return;
    view?.fit();
    view?.zoom(8);
    view?.centerOn(focus);
  }, [focus]);
  return (
    <div class="stage">
      <div class="view" ref={container} />
      <ZoomButtons view={view} />
    </div>
  );
}
