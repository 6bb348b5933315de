import type { Part, Units } from "nestwright";
import type { Drawing } from "nestwright/io";
import { measurePart } from "nestwright/view";
import { changeJob, type Edit, removeParts } from "./edits";
import { claimName, type DrawingSettings, idsOf, type SourceDrawing } from "./project";

/** Areas differ by less than this share after a change of units. */
const SAME_AREA = 1e-4;

export async function packBytes(bytes: Uint8Array<ArrayBuffer>): Promise<string> {
  const zipped = await new Response(
    new Blob([bytes]).stream().pipeThrough(new CompressionStream("gzip")),
  ).arrayBuffer();
  let binary = "";
  for (let start = 0; start < zipped.byteLength; start += 8192) {
    binary += String.fromCharCode(...new Uint8Array(zipped.slice(start, start + 8192)));
  }
  return btoa(binary);
}

export async function readAgain(source: SourceDrawing, settings: DrawingSettings, units: Units): Promise<Drawing> {
  const zipped = Uint8Array.from(atob(source.data), (letter) => letter.charCodeAt(0));
  const bytes = await new Response(
    new Blob([zipped]).stream().pipeThrough(new DecompressionStream("gzip")),
  ).arrayBuffer();
  const { readDrawing } = await import("nestwright/io");
  return readDrawing(bytes, { ...settings, name: source.name, units });
}

function drawnOf({ quantity }: Part): number {
  return typeof quantity === "number" ? quantity : 1;
}

/** The record of a drawing whose parts have these ids in the job; an empty id is a part that is not in it. */
export function recordOf(name: string, data: string, drawing: Drawing, ids: string[]): SourceDrawing {
  const parts = drawing.parts.map((part, index) => ({ id: ids[index] ?? "", drawn: drawnOf(part) }));
  return { name, data, settings: {}, parts, warnings: drawing.warnings.length };
}

/** Whether a drawing still reads as the parts that the job has from it. An earlier Nestwright may have read it otherwise. */
export function readsAsStored(source: SourceDrawing, drawing: Drawing, parts: Part[]): boolean {
  const stored = new Map(parts.map((part) => [part.id, part]));
  const isAlike = (read: Part, index: number): boolean => {
    const part = stored.get(source.parts[index]?.id ?? "");
    return !part || Math.abs(measurePart(part).area / measurePart(read).area - 1) < SAME_AREA;
  };
  return drawing.parts.length === source.parts.length && drawing.parts.every(isAlike);
}

export const addDrawing =
  (name: string, data: string, drawing: Drawing): Edit =>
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

/** Swaps in the parts of a drawing that was read again. If they are as many as before, each keeps what the user set. */
export const replaceDrawing =
  (source: SourceDrawing, settings: DrawingSettings, drawing: Drawing): Edit =>
  (project) => {
    const { job } = project;
    const formerIds = idsOf(source.parts);
    const former = new Map(job.parts.filter(({ id }) => formerIds.has(id)).map((part) => [part.id, part]));
    const others = job.parts.filter(({ id }) => !formerIds.has(id));
    const taken = idsOf(others);
    const [first] = former.values();

    const parts = drawing.parts.map((part, index): Part | undefined => {
      const entry = drawing.parts.length === source.parts.length ? source.parts[index] : undefined;
      if (!entry) return { rotations: first?.rotations, mirror: first?.mirror, ...part, id: claimName(part.id, taken) };
      const before = former.get(entry.id);
      const { outline, holes, marks, pens } = part;
      return (
        before && {
          ...before,
          outline,
          holes,
          marks,
          pens,
          quantity: before.quantity === entry.drawn ? part.quantity : before.quantity,
        }
      );
    });
    const kept = parts.filter((part) => part !== undefined);
    const record = {
      ...recordOf(
        source.name,
        source.data,
        drawing,
        parts.map((part) => part?.id ?? ""),
      ),
      settings,
    };
    const position = first ? job.parts.indexOf(first) : others.length;
    const drawings = project.drawings.map((other) => (other === source ? record : other));
    const gone = new Set([...former.keys()].filter((id) => !kept.some((part) => part.id === id)));
    return removeParts(gone)(changeJob({ parts: others.toSpliced(position, 0, ...kept) })({ ...project, drawings }));
  };

export const removeDrawing =
  (source: SourceDrawing): Edit =>
  (project) =>
    removeParts(idsOf(source.parts))({ ...project, drawings: project.drawings.filter((other) => other !== source) });
