import type { Part } from "nestwright";
import { addParts, changeJob, type Edit, removeParts } from "./edits";
import { measured } from "./figures";
import { matchByShape } from "./matching";
import { claimName, type DrawingSettings, idsOf, type PackedFile, type SourceDrawing } from "./project";

/** Areas differ by less than this share after a change of units. */
const SAME_AREA = 1e-4;

/** What a drawing or a parts list reads as. */
export interface Reading {
  parts: Part[];
  warnings: unknown[];
}

/** A part of an earlier reading: how many were drawn, and what it is in the job unless the user removed it. */
export interface KnownPart {
  shape: Part;
  drawn: number;
  inJob: Part | undefined;
}

function drawnOf({ quantity }: Part): number {
  return typeof quantity === "number" ? quantity : 1;
}

/** The record of a drawing whose parts have these ids in the job; an empty id is a part that is not in it. */
function recordOf(name: string, data: string, drawing: Reading, ids: string[]): SourceDrawing {
  const parts = drawing.parts.map((part, index) => ({ id: ids[index] ?? "", drawn: drawnOf(part) }));
  return { name, data, settings: {}, parts, warnings: drawing.warnings.length };
}

/** Whether a drawing still reads as the parts that the job has from it. An earlier Nestwright may have read it otherwise. */
export function readsAsStored(source: SourceDrawing, drawing: Reading, parts: Part[]): boolean {
  const stored = new Map(parts.map((part) => [part.id, part]));
  const isAlike = (read: Part, index: number): boolean => {
    const part = stored.get(source.parts[index]?.id ?? "");
    return !part || Math.abs(measured(part).area / measured(read).area - 1) < SAME_AREA;
  };
  return drawing.parts.length === source.parts.length && drawing.parts.every(isAlike);
}

export const addDrawing =
  (name: string, data: string, drawing: Reading): Edit =>
  (project) => {
    const taken = idsOf(project.job.parts);
    const parts = drawing.parts.map((part) => ({ ...part, id: claimName(part.id, taken) }));
    const drawings = [
      ...project.drawings,
      recordOf(
        name,
        data,
        drawing,
        parts.map(({ id }) => id),
      ),
    ];
    return changeJob({ parts: [...project.job.parts, ...parts] })({ ...project, drawings });
  };

/** Adds a list's parts. Those from the drawings that it names are listed under those, and the rest under the list. */
export const addList =
  (file: PackedFile, settings: DrawingSettings, list: Reading, named: (PackedFile & { drawing: Reading })[]): Edit =>
  (project) => {
    const next = addParts(list.parts)(project);
    const added = next.job.parts.slice(project.job.parts.length);
    const shapeOf = ({ outline, holes = [] }: Part): string => JSON.stringify([outline, holes]);
    const ids = new Map(added.map((part) => [shapeOf(part), part.id]));
    const records = named.map(({ name, data, drawing }) =>
      recordOf(
        name,
        data,
        drawing,
        drawing.parts.map((part) => ids.get(shapeOf(part)) ?? ""),
      ),
    );
    const drawn = new Set(named.flatMap(({ drawing }) => drawing.parts.map(shapeOf)));
    const rows = added.map((part) => (drawn.has(shapeOf(part)) ? "" : part.id));
    records.push({ ...recordOf(file.name, file.data, list, rows), isList: true, settings });
    return {
      ...next,
      drawings: [...next.drawings, ...records.filter(({ parts }) => parts.some(({ id }) => id !== ""))],
    };
  };

/** The parts that the job has from a file. `reading` gives the shapes of those that were removed. */
export function knownParts(source: SourceDrawing, reading: Reading | undefined, parts: Part[]): KnownPart[] {
  const stored = new Map(parts.map((part) => [part.id, part]));
  const read = reading?.parts.length === source.parts.length ? reading.parts : [];
  return source.parts.map(({ id, drawn }, index) => {
    const inJob = stored.get(id);
    return { shape: inJob ?? read[index] ?? { id, outline: [] }, drawn, inJob };
  });
}

/**
 * For each part of a new reading, the known part that it is. Parts that earlier readings lost are `absent`, and can
 * come back. A list's rows, and a drawing in other units, come in the same order as before.
 */
export function matchParts(
  source: SourceDrawing,
  settings: DrawingSettings,
  { parts }: Reading,
  known: KnownPart[],
  absent: KnownPart[],
): (KnownPart | undefined)[] {
  const asMany = parts.length === known.length;
  if (asMany && (source.isList || settings.sourceUnits !== source.settings.sourceUnits)) return known;
  const regrouped = Boolean(settings.grouped) !== Boolean(source.settings.grouped);
  const matches = matchByShape(parts, regrouped ? absent : [...known, ...absent]);
  // Where none came or went, the rest have only changed their shape, as a half piece does when it is made whole.
  const unmatched = asMany && !regrouped ? known.filter((part) => !matches.includes(part)) : [];
  return matches.map((match) => match ?? unmatched.shift());
}

/** The user's settings on the new shape. A quantity that the user left as drawn follows the drawing. */
function reshaped(before: Part, drawn: number, { outline, holes, pieces, marks, pens, quantity }: Part): Part {
  const isAsDrawn = (before.quantity ?? 1) === drawn;
  return { ...before, outline, holes, pieces, marks, pens, quantity: isAsDrawn ? quantity : before.quantity };
}

/** Swaps in the parts of a file that was read again. Each that has a match keeps what the user set. */
export const replaceDrawing =
  (source: SourceDrawing, settings: DrawingSettings, reading: Reading, matches: (KnownPart | undefined)[]): Edit =>
  (project) => {
    const { job } = project;
    const formerIds = idsOf(source.parts);
    const first = job.parts.find(({ id }) => formerIds.has(id));
    const others = job.parts.filter(({ id }) => !formerIds.has(id));
    const taken = idsOf(others);
    // Known parts claim their names first, so that a new part never takes one.
    const ids = matches.map((match) => match?.inJob && claimName(match.inJob.id, taken));

    const parts = reading.parts.map((part, index): Part | undefined => {
      const [match, id] = [matches[index], ids[index]];
      if (match)
        return match.inJob && id !== undefined ? { ...reshaped(match.inJob, match.drawn, part), id } : undefined;
      const { rotations, mirror, material } = first ?? {};
      return { rotations, mirror, material, ...part, id: claimName(part.id, taken) };
    });
    const kept = parts.filter((part) => part !== undefined);
    const partIds = parts.map((part) => part?.id ?? "");
    const record = { ...source, ...recordOf(source.name, source.data, reading, partIds), settings };
    const position = first ? job.parts.indexOf(first) : others.length;
    const drawings = project.drawings.map((other) => (other === source ? record : other));
    const gone = new Set([...formerIds].filter((id) => !taken.has(id)));
    return removeParts(gone)(changeJob({ parts: others.toSpliced(position, 0, ...kept) })({ ...project, drawings }));
  };

export const removeDrawing =
  (source: SourceDrawing): Edit =>
  (project) =>
    removeParts(idsOf(source.parts))({ ...project, drawings: project.drawings.filter((other) => other !== source) });
