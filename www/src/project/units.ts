import type { Job, Mark, Part, Placement, Plate, Result, Ring, Units } from "nestwright";
import { MM_PER_INCH, tidy } from "./numbers";
import { type Layout, type Project, unitsOf } from "./project";

/** Converts each kind of value from one unit to the other. */
class Converter {
  constructor(private readonly to: Units) {}

  length = (value: number): number => tidy(this.to === "mm" ? value * MM_PER_INCH : value / MM_PER_INCH);

  /** A copy in which those of `keys` that hold a number are converted. */
  fields<T extends object>(value: T, ...keys: (keyof T)[]): T {
    const copy = { ...value };
    for (const key of keys) {
      const field = value[key];
      if (typeof field === "number") Object.assign(copy, { [key]: this.length(field) });
    }
    return copy;
  }

  ring = (ring: Ring): Ring =>
    ring.map(([x, y, bulge]) => (bulge ? [this.length(x), this.length(y), bulge] : [this.length(x), this.length(y)]));

  placement = (placement: Placement): Placement => this.fields(placement, "x", "y");

  mark = (mark: Mark): Mark =>
    mark.kind === "path" ? { ...mark, path: this.ring(mark.path) } : this.fields(mark, "x", "y", "height");

  part = (part: Part): Part => ({
    ...part,
    outline: this.ring(part.outline),
    holes: part.holes?.map(this.ring),
    marks: part.marks?.map(this.mark),
  });

  plate = (plate: Plate): Plate => ({
    ...this.fields(plate, "width", "height", "margin"),
    ...(typeof plate.margin === "object" && { margin: this.fields(plate.margin, "left", "right", "top", "bottom") }),
    outline: plate.outline && this.ring(plate.outline),
    holes: plate.holes?.map(this.ring),
    fixed: plate.fixed?.map(this.placement),
  });

  job(job: Job): Job {
    if (unitsOf(job) === this.to) return job;
    const [parts, plates] = [job.parts.map(this.part), job.plates.map(this.plate)];
    return { ...this.fields(job, "spacing", "tolerance", "minRemnant"), units: this.to, parts, plates };
  }

  result(result: Result): Result {
    const plates = result.plates.map((plate) => ({
      ...this.fields(plate, "usedWidth", "usedHeight"),
      placements: plate.placements.map(this.placement),
      remnant: plate.remnant && this.fields(plate.remnant, "x", "y", "width", "height"),
    }));
    return { ...result, plates };
  }

  layout(layout: Layout, job: Job): Layout {
    const pairs = layout.pairs?.map((pair) => ({
      ...this.fields(pair, "width", "height"),
      placements: [this.placement(pair.placements[0]), this.placement(pair.placements[1])] as typeof pair.placements,
    }));
    return { ...layout, job, result: this.result(layout.result), pairs };
  }
}

export function jobIn(units: Units, job: Job): Job {
  return new Converter(units).job(job);
}

/** The same project, measured in other units. Nothing changes size. */
export function projectIn(units: Units, project: Project): Project {
  if (unitsOf(project.job) === units) return project;
  const convert = new Converter(units);
  const job = convert.job(project.job);
  const { layout } = project;
  return {
    ...project,
    job,
    drawings: project.drawings.map((drawing) => ({
      ...drawing,
      settings: convert.fields(drawing.settings, "joinTolerance"),
    })),
    layout: layout && convert.layout(layout, layout.job === project.job ? job : convert.job(layout.job)),
  };
}
