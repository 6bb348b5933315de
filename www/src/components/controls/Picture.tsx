import type { Part } from "nestwright";
import { drawPart } from "nestwright/view";
import type { VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { viewTheme } from "../../state/theme";

interface Props {
  width: number;
  height: number;
  draw: (canvas: HTMLCanvasElement) => void;
  /** What the picture is made from: it is drawn again when one of them changes. */
  of: unknown[];
  /** Without it, the picture only repeats the text beside it. */
  label?: string;
}

export function Picture({ width, height, draw, of, label }: Props): VNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    // Each picture gets a task of its own, so that a long list of intricate parts does not hold the page up.
    const timer = setTimeout(() => canvas.current && draw(canvas.current));
    return () => clearTimeout(timer);
  }, of);
  const style = { width: `${width}px`, aspectRatio: `${width} / ${height}` };
  return (
    <canvas
      ref={canvas}
      class="picture"
      style={style}
      {...(label ? { role: "img", "aria-label": label } : { "aria-hidden": true })}
    />
  );
}

/** A part in the colour of the job's part at `index`, or an offcut where there is none. */
export function Thumbnail({
  shape,
  index,
  size,
}: {
  shape: Pick<Part, "outline" | "holes" | "pieces" | "marks">;
  index?: number;
  size: number;
}): VNode {
  const theme = viewTheme.value;
  const color = index === undefined ? theme.margin : theme.partColor(index);
  const draw = (canvas: HTMLCanvasElement): void =>
    drawPart(canvas, shape, { width: size, height: size, theme, color });
  return <Picture width={size} height={size} draw={draw} of={[shape.outline, shape.holes, shape.marks, color]} />;
}
