import type { Job, Plate, PlateLayout } from "nestwright";
import { changeJob, type Edit } from "./edits";
import { MM_PER_INCH } from "./numbers";
import { claimName, idsOf } from "./project";

export function materialsOf(items: readonly { material?: string }[]): string[] {
  return [...new Set(items.flatMap(({ material }) => material ?? []))];
}

export function materialOf(job: Job, { plate }: PlateLayout): string | undefined {
  return job.plates.find(({ id }) => id === plate)?.material;
}

/** The materials that some part needs and no plate has; `undefined` stands for parts that name none. */
export function missingMaterials({ parts, plates }: Job): (string | undefined)[] {
  const wanted = new Set(parts.filter(({ quantity }) => quantity !== 0).map(({ material }) => material));
  return [...wanted].filter((material) => !plates.some((plate) => plate.material === material));
}

/** A thickness in inches is given to three decimals, which is within this many millimetres. */
const SAME_THICKNESS = 0.015;

function splitThickness(material: string): [name: string, millimetres: number | undefined] {
  const [, name = material, thickness, unit] = /^(.*?) ?(\d+(?:\.\d+)?) (mm|in)$/i.exec(material) ?? [];
  const millimetres = unit && Number(thickness) * (unit.toLowerCase() === "in" ? MM_PER_INCH : 1);
  return [name.toLowerCase(), millimetres === "" ? undefined : millimetres];
}

/** "MDF 19.05 mm" and "mdf 0.75 in" are one material, though the engine would take them for two. */
export function isSameMaterial(a: string | undefined, b: string | undefined): boolean {
  if (a === undefined || b === undefined || a === b) return a === b;
  const [[name, thickness = -1], [other, otherThickness = -1]] = [splitThickness(a), splitThickness(b)];
  return name === other && Math.abs(thickness - otherThickness) <= SAME_THICKNESS;
}

/** A part's material that no plate has, of the job or of `kept`, is spelt as the first plate or part of the same does. */
export const respellMaterials =
  (kept: readonly Plate[]): Edit =>
  (project) => {
    const { parts, plates } = project.job;
    const [own, named] = [materialsOf(plates), materialsOf(parts)];
    const all = [...own, ...materialsOf(kept), ...named];
    const spellings = new Map(
      named.map((name) => [name, own.includes(name) ? name : all.find((other) => isSameMaterial(name, other))]),
    );
    const respelt = parts.map((part) => {
      const material = part.material && spellings.get(part.material);
      return material === part.material ? part : { ...part, material };
    });
    return respelt.some((part, index) => part !== parts[index]) ? changeJob({ parts: respelt })(project) : project;
  };

/** Where all parts of one material in `before` are now of another that has no plate, the plates that `may` go along. */
export const carryPlates =
  (before: Job, may: (plate: Plate) => boolean): Edit =>
  (project) => {
    const { parts, plates } = project.job;
    const [missing, used] = [missingMaterials(project.job), materialsOf(parts)];
    const taken = idsOf(plates);
    const carried = plates.map((plate) => {
      if (plate.material === undefined || used.includes(plate.material) || !may(plate)) return plate;
      const index = before.parts.findIndex(({ material }) => material === plate.material);
      const material = parts.length === before.parts.length ? parts[index]?.material : undefined;
      if (material === undefined || !missing.includes(material)) return plate;
      return { ...plate, material, id: plate.id === plate.material ? claimName(material, taken) : plate.id };
    });
    return carried.some((plate, index) => plate !== plates[index]) ? changeJob({ plates: carried })(project) : project;
  };

/** Removes the plates of any material that no part is of. */
export const dropUnusedPlates: Edit = (project) => {
  const { parts, plates } = project.job;
  const used = plates.filter(({ material }) => parts.some((part) => part.material === material));
  return used.length > 0 && used.length < plates.length ? changeJob({ plates: used })(project) : project;
};

/** Where all plates are of one material, parts that name none are taken to be of it. */
export const assumeOnlyMaterial: Edit = (project) => {
  const { parts, plates } = project.job;
  const [material, ...others] = new Set(plates.map((plate) => plate.material));
  if (material === undefined || others.length > 0 || parts.every((part) => part.material !== undefined)) return project;
  return changeJob({ parts: parts.map((part) => (part.material === undefined ? { ...part, material } : part)) })(
    project,
  );
};
