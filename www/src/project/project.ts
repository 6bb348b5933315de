import type { Job, Pair, Result, Units } from "nestwright";
import type { LayerRole } from "nestwright/io";

/** All that the user has made. It is never changed in place, so an old one serves for undo. */
export interface Project {
  /** What the browser keeps it under. It is new each time that the project is opened, and is not saved in files. */
  key?: number;
  name: string;
  job: Job;
  task: Task;
  drawings: SourceDrawing[];
  layout?: Layout;
  /** How much of the job is still an example's, untouched. The user's first files replace that much. */
  example?: "all" | "parts";
}

/** What Start does. */
export interface Task {
  call: "autoNest" | "fill" | "fillExact";
  seconds: number;
  /** Auto nest multiplies every quantity by this; default 1. */
  sets?: number;
  /** The ids that a fill uses; where absent, the first part and the first plate of its material. */
  part?: string;
  plate?: string;
}

/** A nest, with the job that it was made for: editing the project leaves it whole, though out of date. */
export interface Layout {
  job: Job;
  task: Task;
  result: Result;
  /** For each plate of the result, the indices of its pinned placements. */
  pins: number[][];
  history: Sample[];
  pairs?: Pair[];
}

/** `density` is the share of the material used that is not scrap. */
export type Sample = [elapsedMs: number, density: number];

export interface DrawingSettings {
  sourceUnits?: string;
  layers?: Record<string, LayerRole>;
  /** In the project's units. */
  joinTolerance?: number;
  frame?: "keep" | "ignore";
  unfold?: boolean;
  /** Makes one part of all that is drawn. */
  grouped?: boolean;
}

export interface PackedFile {
  name: string;
  /** The file's bytes, gzipped, in Base64. */
  data: string;
}

/** A drawing or a parts list, kept so that it can be read again with other settings. */
export interface SourceDrawing extends PackedFile {
  isList?: boolean;
  settings: DrawingSettings;
  /** In the order read: each part's id in the job, and how many the drawing shows. */
  parts: { id: string; drawn: number }[];
  warnings: number;
}

export const UNTITLED = "Untitled";

export function unitsOf(job: Job): Units {
  return job.units ?? "mm";
}

export function blankProject(units: Units = "mm"): Project {
  const [width, height, margin, spacing] = units === "mm" ? [2500, 1250, 10, 5] : [96, 48, 0.5, 0.1875];
  return {
    name: UNTITLED,
    job: { units, parts: [], plates: [{ id: "Sheet", width, height, margin }], spacing },
    task: { call: "autoNest", seconds: 10 },
    drawings: [],
  };
}

/** Whether any of the user's work is in it. */
export function isWorthKeeping({ example, job }: Project): boolean {
  return example !== "all" && job.parts.length > 0;
}

/** `wanted`, or else the first of "wanted 2", "wanted 3" and so on that is free. It is added to `taken`. */
export function claimName(wanted: string, taken: Set<string>): string {
  let name = wanted;
  for (let number = 2; taken.has(name); number++) name = `${wanted} ${number}`;
  taken.add(name);
  return name;
}

export function idsOf(items: readonly { id: string }[]): Set<string> {
  return new Set(items.map(({ id }) => id));
}
