import type { Job, Plate, PlateLayout } from "nestwright";
import { changeJob, type Edit } from "./edits";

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

/**
 * The engine takes "mdf" for another material than "MDF". So a part's material that no plate has, of the job or of
 * `kept`, is spelt as the first plate or part that differs from it only in case.
 */
export const respellMaterials =
  (kept: readonly Plate[]): Edit =>
  (project) => {
    const { parts, plates } = project.job;
    const stocked = materialsOf([...plates, ...kept]);
    const spellings = new Map([...stocked, ...materialsOf(parts)].reverse().map((name) => [name.toLowerCase(), name]));
    const respelt = parts.map((part) => {
      if (part.material === undefined || stocked.includes(part.material)) return part;
      const material = spellings.get(part.material.toLowerCase());
      return material === part.material ? part : { ...part, material };
    });
    return respelt.some((part, index) => part !== parts[index]) ? changeJob({ parts: respelt })(project) : project;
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
  if (material === undefined || others.length > 0) return project;
  return changeJob({ parts: parts.map((part) => (part.material === undefined ? { ...part, material } : part)) })(
    project,
  );
};
