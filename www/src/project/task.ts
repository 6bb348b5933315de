import type { Job, Part, Plate } from "nestwright";
import type { Task } from "./project";

export function partToFill(job: Job, task: Task): Part | undefined {
  return job.parts.find(({ id }) => id === task.part) ?? job.parts[0];
}

export function plateToFill(job: Job, task: Task): Plate | undefined {
  return job.plates.find(({ id }) => id === task.plate) ?? job.plates[0];
}

/** The job as the task's call takes it: a fill has one part and one plate. */
export function jobFor(task: Task, job: Job): Job {
  if (task.call === "autoNest") return job;
  const [part, plate] = [partToFill(job, task), plateToFill(job, task)];
  const quantity = task.call === "fill" ? "unlimited" : (part?.quantity ?? 1);
  return { ...job, parts: part ? [{ ...part, quantity }] : [], plates: plate ? [plate] : [] };
}

/** Whether two tasks ask for the same nest of a job, whatever their time limits. */
export function isSameTask(job: Job, a: Task, b: Task): boolean {
  if (a.call !== b.call) return false;
  return (
    a.call === "autoNest" || (partToFill(job, a) === partToFill(job, b) && plateToFill(job, a) === plateToFill(job, b))
  );
}

export function isRoll(plate: Plate): boolean {
  return plate.outline === undefined && plate.width === undefined;
}
