import type { Area, JobInput, LayoutInput, PartInput, Placement, PlateInput, PlateLayout, Point, RingInput } from "../types.js";
import { boxContains } from "../geometry/box.js";
import { Figure, figureOf } from "./figure.js";
import { toPart } from "../geometry/pose.js";

/** An entry of `result.plates`. With only `plate` and no placements it shows the bare plate. */
export type ShownPlate = Pick<PlateLayout, "plate" | "placements"> & Partial<PlateLayout>;

export interface Item {
  placement: Placement;
  part: PartInput;
  /** The part's index in the job, which gives its colour. */
  partIndex: number;
  figure: Figure;
}

/** One plate with its parts looked up. */
export interface Scene {
  plate: PlateInput;
  figure: Figure;
  isRoll: boolean;
  /** The area inside the margins, on a rectangle or a roll. */
  workArea: Area | undefined;
  remnant: Area | undefined;
  usedWidth: number;
  items: Item[];
  cuts: NonNullable<LayoutInput["cuts"]>;
  commonLines: NonNullable<LayoutInput["commonLines"]>;
  units: string;
}

/** How much of a roll is shown past its parts, as a share of its height. */
const ROLL_TAIL = 0.12;

function workAreaOf({ margin = 0, outline }: PlateInput, { width, height }: Area, isRoll: boolean): Area | undefined {
  if (outline) return undefined;
  const sides = typeof margin === "number" ? { left: margin, right: margin, top: margin, bottom: margin } : margin;
  const { left = 0, right = 0, top = 0, bottom = 0 } = sides;
  if (left + right + top + bottom === 0) return undefined;
  return { x: left, y: bottom, width: width - left - (isRoll ? 0 : right), height: height - top - bottom };
}

export function sceneOf(job: JobInput, layout: LayoutInput): Scene {
  const plate = job.plates.find(({ id }) => id === layout.plate);
  if (!plate) throw new RangeError(`The layout is on plate "${layout.plate}", which the job does not have.`);
  const parts = new Map(job.parts.map((part, partIndex) => [part.id, { part, partIndex }]));
  const items = layout.placements.map((placement): Item => {
    const found = parts.get(placement.part);
    if (!found) throw new RangeError(`The layout places part "${placement.part}", which the job does not have.`);
    return { placement: placement as Placement, part: found.part, partIndex: found.partIndex, figure: figureOf(found.part) };
  });

  const isRoll = !plate.outline && plate.width === undefined;
  const usedWidth = layout.usedWidth ?? 0;
  const height = plate.height ?? 0;
  const width = plate.width ?? (usedWidth > 0 ? usedWidth + height * ROLL_TAIL : height * 2);
  const outline: RingInput = plate.outline ?? [
    [0, 0],
    [width, 0],
    [width, height],
    [0, height],
  ];
  const figure = new Figure({ outline, holes: plate.holes ?? [] });
  const workArea = workAreaOf(plate, figure.box, isRoll);
  const { remnant, cuts = [], commonLines = [] } = layout;
  return { plate, figure, isRoll, workArea, remnant, usedWidth, items, cuts, commonLines, units: job.units ?? "mm" };
}

/** The index of the topmost part whose material is at a point of the plate. `context` must have no transform. */
export function itemAt(scene: Scene, point: Point, context: CanvasRenderingContext2D): number | undefined {
  for (let index = scene.items.length - 1; index >= 0; index--) {
    const item = scene.items[index];
    if (!item) continue;
    const { figure, placement } = item;
    const local = toPart(placement, point);
    if (boxContains(figure.box, local) && context.isPointInPath(figure.body, ...figure.toPath(local), "evenodd")) {
      return index;
    }
  }
  return undefined;
}
