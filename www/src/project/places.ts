/** Where a part lies in its source. No unit, role or tolerance changes that, so it is what identifies the part. */
import type { Drawing } from "nestwright/io";
import { measurePart, placeRing } from "nestwright/geometry";
import { MM_PER_INCH } from "./numbers";

/** A copy's box, in the file's own numbers. The mean of its corners tells apart two shapes with one box. */
type Spot = [left: number, bottom: number, right: number, top: number, meanX: number, meanY: number];

/** A spot of a drawing, or a name for a place that has no geometry: a list's row, or a whole drawing. */
export type Place = Spot | string;

export interface Located {
  /** One for each copy that is drawn. */
  at: Place[];
  /** Which of the rows that name its drawing it is for. */
  row?: number;
}

/** Boxes that share less than this of their union are two parts. A half piece shares a half with the whole one. */
const LEAST_SHARED = 0.4;

const MILLIMETRES_IN: Record<string, number> = {
  nm: 1e-6,
  um: 1e-3,
  mm: 1,
  cm: 10,
  dm: 100,
  m: 1e3,
  km: 1e6,
  uin: MM_PER_INCH / 1e6,
  mil: MM_PER_INCH / 1000,
  px: MM_PER_INCH / 96,
  pt: MM_PER_INCH / 72,
  pc: MM_PER_INCH / 6,
  in: MM_PER_INCH,
  ft: MM_PER_INCH * 12,
  "us-ft": 1_200_000 / 3937,
  yd: MM_PER_INCH * 36,
};

/** Any other unit that the reader gives is a pixel, as in "300dpi". */
const millimetresIn = (unit: string): number => MILLIMETRES_IN[unit] ?? (MM_PER_INCH / parseFloat(unit) || 1);

/** The millimetres of Y that the source units scale about: 0, or the top of an SVG's page that has a real size and no `viewBox`. */
function fixedHeightIn(start: string): number {
  const [tag = ""] = /<svg\s[^>]*>/.exec(start) ?? [];
  const [, height, unit] = /[\s;"']height\s*[=:]\s*["']?\s*([\d.]+)\s*(mm|cm|in|pt|pc)/.exec(tag) ?? [];
  return unit && !tag.includes("viewBox") ? Number(height) * millimetresIn(unit) : 0;
}

/** By the id of each part of a drawing that was read in `units`: the places of its copies. `start` is its file's first text. */
export function placesIn(
  { parts, placements, sourceUnits }: Drawing,
  units: string,
  start: string,
): Map<string, Place[]> {
  const origin = fixedHeightIn(start) / millimetresIn(units);
  const scale = millimetresIn(units) / millimetresIn(sourceUnits);
  const outlines = new Map(parts.map(({ id, outline }) => [id, outline]));
  const places = new Map(parts.map(({ id }): [string, Place[]] => [id, []]));
  for (const placement of placements) {
    const outline = placeRing(outlines.get(placement.part) ?? [], { ...placement, y: placement.y - origin });
    const { x, y, width, height } = measurePart({ outline });
    const mean = (axis: 0 | 1): number => outline.reduce((sum, corner) => sum + corner[axis], 0) / outline.length;
    const spot = [x, y, x + width, y + height, mean(0), mean(1)].map((value) => Number((value * scale).toFixed(5)));
    places.get(placement.part)?.push(spot as Spot);
  }
  return places;
}

/** About 1 for the same spot, and 0 for places that have nothing in common. */
function likeness(a: Place, b: Place): number {
  if (typeof a === "string" || typeof b === "string") return 0;
  const [width, height] = [Math.min(a[2], b[2]) - Math.max(a[0], b[0]), Math.min(a[3], b[3]) - Math.max(a[1], b[1])];
  if (width <= 0 || height <= 0) return 0;
  const areaOf = ([left, bottom, right, top]: Spot): number => (right - left) * (top - bottom);
  const shared = (width * height) / (areaOf(a) + areaOf(b) - width * height);
  return shared - (0.01 * Math.hypot(a[4] - b[4], a[5] - b[5])) / Math.hypot(width, height);
}

/** For each part of a new reading, the known parts that lie where its copies do. No copy is claimed twice. */
export function claimsByPlace<Known extends Located>(read: readonly Located[], known: readonly Known[]): Known[][] {
  const copies = read.flatMap(({ at, row }, index) => at.map((place) => ({ place, row, index })));
  const [free, owners] = [new Set(copies), new Map<Known, number>()];
  const claim = (part: Known, copy: (typeof copies)[number] | undefined): void => {
    if (copy && !owners.has(part) && free.delete(copy)) owners.set(part, copy.index);
  };

  const exact = new Map(copies.map((copy) => [`${copy.row} ${String(copy.place)}`, copy]));
  for (const part of known) for (const place of part.at) claim(part, exact.get(`${part.row} ${String(place)}`));

  const near: { part: Known; copy: (typeof copies)[number]; score: number }[] = [];
  for (const part of known.filter((one) => !owners.has(one))) {
    for (const copy of free) {
      const score =
        copy.row === part.row ? part.at.reduce((most, at) => Math.max(most, likeness(at, copy.place)), 0) : 0;
      if (score >= LEAST_SHARED) near.push({ part, copy, score });
    }
  }
  for (const { part, copy } of near.sort((a, b) => b.score - a.score)) claim(part, copy);

  const claims = read.map((): Known[] => []);
  for (const part of known) claims[owners.get(part) ?? -1]?.push(part);
  return claims;
}
