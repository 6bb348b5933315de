import type { Cut, Part, Placement, Plate, PlateLayout } from "nestwright";
import { placementMatrix, placeRing, shapeToPath } from "nestwright/geometry";
import { findLabelSpot, lightTheme } from "nestwright/view";
import type { VNode } from "preact";
import { useId } from "preact/hooks";
import { measured } from "../../project/figures";
import { rectangle } from "../../project/shapes";
import { marksOf, type NumberedPart, pathOf } from "./numbered";

// It is drawn in SVG, not on a canvas, so that the smallest number prints sharp. Sizes are in CSS pixels on paper.
const [WIDTH, HEIGHT, PADDING] = [680, 460, 10];
const [LARGEST_NUMBER, LEGIBLE_NUMBER] = [14, 7];
const CUT_BADGE = 6.5;

/** Where along its cut a number goes. The middle is level with the parts' numbers. */
const CUT_BADGE_AT = 0.22;

/** A digit is about this share of the font size wide, and a little more high. */
const DIGIT = 0.68;

type ToPaper = (x: number, y: number) => [x: number, y: number];

/** A number that would not be legible within the material spills over it, but not over the part's whole box. */
function numberSize({ part, number }: NumberedPart, scale: number): number {
  const { width, height } = measured(part);
  const diagonal = DIGIT * Math.hypot(String(number).length, 1.2);
  const sizeIn = (room: number): number => (room * scale) / diagonal;
  const [within, overBox] = [sizeIn(2 * findLabelSpot(part).room), sizeIn(Math.max(width, height))];
  return Math.min(LARGEST_NUMBER, Math.max(within, Math.min(LEGIBLE_NUMBER, overBox)));
}

function spotOf(part: Part, placement: Placement): [x: number, y: number] {
  const [[x, y] = [0, 0]] = placeRing([findLabelSpot(part).at], placement);
  return [x, y];
}

function Cuts({ cuts, toPaper }: { cuts: Cut[]; toPaper: ToPaper }): VNode {
  const lines = cuts.map(({ from, to }) => [...toPaper(...from), ...toPaper(...to)] as const);
  return (
    <g class="cuts" font-size={CUT_BADGE + 1}>
      <path d={lines.map(([x1, y1, x2, y2]) => `M${x1} ${y1}L${x2} ${y2}`).join("")} />
      {lines.map(([x1, y1, x2, y2], index) => (
        <g key={index} transform={`translate(${x1 + CUT_BADGE_AT * (x2 - x1)} ${y1 + CUT_BADGE_AT * (y2 - y1)})`}>
          <circle r={CUT_BADGE} />
          <text>{index + 1}</text>
        </g>
      ))}
    </g>
  );
}

interface Props {
  plate: Plate;
  nested: PlateLayout;
  /** The parts that are on it. */
  parts: NumberedPart[];
  label: string;
}

/** A nested plate for print, with a number on every part. */
export function PlateFigure({ plate, nested, parts, label }: Props): VNode {
  const id = useId();
  const shape = {
    outline: plate.outline ?? rectangle(plate.width ?? nested.usedWidth, plate.height ?? 0),
    holes: plate.holes,
  };
  const box = measured(shape);
  const scale = Math.min((WIDTH - 2 * PADDING) / box.width, (HEIGHT - 2 * PADDING) / box.height);
  const toPaper: ToPaper = (x, y) => [PADDING + (x - box.x) * scale, PADDING + (box.y + box.height - y) * scale];
  const kinds = new Map(parts.map((kind) => [kind.part.id, { ...kind, size: numberSize(kind, scale) }]));
  const copies = nested.placements.flatMap((placement) => {
    const kind = kinds.get(placement.part);
    return kind ? [{ ...kind, placement }] : [];
  });
  return (
    <svg
      class="plate-figure"
      role="img"
      aria-label={label}
      viewBox={`0 0 ${WIDTH} ${box.height * scale + 2 * PADDING}`}
    >
      <defs>
        {parts.map(({ part, number }) => (
          <g key={number} id={`${id}-${number}`}>
            <path d={pathOf(part)} fill={lightTheme.partColor(number - 1)} />
            <path d={marksOf(part)} fill="none" stroke-opacity={0.6} />
          </g>
        ))}
      </defs>
      <g
        class="shapes"
        transform={`translate(${toPaper(0, 0).join(" ")}) scale(${scale} ${-scale})`}
        stroke-width={0.6 / scale}
      >
        <path d={shapeToPath(shape)} fill="white" />
        {nested.remnant && <rect {...nested.remnant} fill={lightTheme.remnant} stroke="none" />}
        {copies.map(({ number, placement }, index) => (
          <use key={index} href={`#${id}-${number}`} transform={`matrix(${placementMatrix(placement).join(" ")})`} />
        ))}
      </g>
      {nested.cuts && <Cuts cuts={nested.cuts} toPaper={toPaper} />}
      <g class="numbers">
        {copies.map(({ part, number, size, placement }, index) => {
          const [x, y] = toPaper(...spotOf(part, placement));
          return (
            <text key={index} x={x} y={y} font-size={size} stroke-width={size / 5}>
              {number}
            </text>
          );
        })}
      </g>
    </svg>
  );
}
