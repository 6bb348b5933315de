import type { Job, Part, Placement, Plate } from "nestwright";
import { claimName, idsOf, type Project, type Task } from "./project";

export type Edit = (project: Project) => Project;

export const changeJob =
  (change: Partial<Job>): Edit =>
  (project) => ({
    ...project,
    job: { ...project.job, ...change },
    example: change.parts || !project.example ? undefined : "parts",
  });

export const changeTask =
  (change: Partial<Task>): Edit =>
  (project) => ({ ...project, task: { ...project.task, ...change } });

export const changePart =
  (id: string, change: Partial<Part>): Edit =>
  (project) =>
    changeJob({ parts: project.job.parts.map((part) => (part.id === id ? { ...part, ...change } : part)) })(project);

export const changePlate =
  (id: string, change: Partial<Plate>): Edit =>
  (project) =>
    changeJob({ plates: project.job.plates.map((plate) => (plate.id === id ? { ...plate, ...change } : plate)) })(
      project,
    );

/** Changes plates in ways that do not bear on the nest, so that the layout stays current. */
export const annotatePlates =
  (change: (plate: Plate) => Plate): Edit =>
  (project) => {
    const job = { ...project.job, plates: project.job.plates.map(change) };
    const { layout } = project;
    return { ...project, job, layout: layout?.job === project.job ? { ...layout, job } : layout };
  };

function appended<T extends { id: string }>(items: T[], added: T[]): T[] {
  const taken = idsOf(items);
  return [...items, ...added.map((item) => ({ ...item, id: claimName(item.id, taken) }))];
}

/** They go last, numbered where their names are taken. */
export const addParts =
  (parts: Part[]): Edit =>
  (project) =>
    changeJob({ parts: appended(project.job.parts, parts) })(project);

export const addPlates =
  (plates: Plate[]): Edit =>
  (project) =>
    changeJob({ plates: appended(project.job.plates, plates) })(project);

export const removePlate =
  (id: string): Edit =>
  (project) =>
    changeJob({ plates: project.job.plates.filter((plate) => plate.id !== id) })(project);

/** Their fixed copies go too, and any drawing that has no other part. */
export const removeParts =
  (ids: ReadonlySet<string>): Edit =>
  (project) => {
    const parts = project.job.parts.filter(({ id }) => !ids.has(id));
    const plates = project.job.plates.map((plate) =>
      plate.fixed ? { ...plate, fixed: plate.fixed.filter(({ part }) => !ids.has(part)) } : plate,
    );
    const drawings = project.drawings
      .map((drawing) => ({
        ...drawing,
        parts: drawing.parts.map((part) => (ids.has(part.id) ? { ...part, id: "" } : part)),
      }))
      .filter((drawing) => drawing.parts.length === 0 || drawing.parts.some(({ id }) => id !== ""));
    return changeJob({ parts, plates })({ ...project, drawings });
  };

/** Renames a part or a plate everywhere, so that the layout stays current. */
export const rename =
  (kind: "part" | "plate", from: string, to: string): Edit =>
  (project) => {
    const partId = (id: string): string => (kind === "part" && id === from ? to : id);
    const plateId = (id: string): string => (kind === "plate" && id === from ? to : id);
    const ofPart = <T extends { part: string }>(item: T): T => ({ ...item, part: partId(item.part) });
    const inTask = (task: Task): Task => ({
      ...task,
      part: task.part && partId(task.part),
      plate: task.plate && plateId(task.plate),
    });
    const inJob = (job: Job): Job => ({
      ...job,
      parts: job.parts.map((part) => ({ ...part, id: partId(part.id) })),
      plates: job.plates.map((plate) => ({ ...plate, id: plateId(plate.id), fixed: plate.fixed?.map(ofPart) })),
    });

    const job = inJob(project.job);
    const drawings = project.drawings.map((drawing) => ({
      ...drawing,
      parts: drawing.parts.map((part) => ({ ...part, id: partId(part.id) })),
    }));
    const renamed = { ...project, job, drawings, task: inTask(project.task), example: undefined };
    const { layout } = project;
    // An out-of-date layout may still hold a removed part or plate of the new name.
    if (!layout || idsOf(kind === "part" ? layout.job.parts : layout.job.plates).has(to)) return renamed;
    const result = {
      ...layout.result,
      plates: layout.result.plates.map((plate) => ({
        ...plate,
        plate: plateId(plate.plate),
        placements: plate.placements.map(ofPart),
      })),
      unplaced: layout.result.unplaced.map(ofPart),
    };
    const pairs = layout.pairs?.map((pair) => ({
      ...pair,
      placements: pair.placements.map(ofPart) as [Placement, Placement],
    }));
    const layoutJob = layout.job === project.job ? job : inJob(layout.job);
    return { ...renamed, layout: { ...layout, job: layoutJob, task: inTask(layout.task), result, pairs } };
  };
