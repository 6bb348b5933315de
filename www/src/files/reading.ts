/** The reading that the file worker does. */
import type { Units } from "nestwright";
import { type Drawing, type PartsList, readDrawing, readPartsList } from "nestwright/io";
import { grouped } from "../project/grouping";
import type { DrawingSettings, PackedFile } from "../project/project";
import { stemOf } from "./names";

/** A list, with the drawings that it names. */
export interface ListReading extends PartsList {
  drawings: (PackedFile & { drawing: Drawing })[];
}

/** `String.fromCharCode` takes only so many arguments. */
const CHUNK = 8192;

/** A file as a project keeps it: gzipped, in Base64. */
export async function packFile(file: File): Promise<PackedFile> {
  const zipped = await new Response(file.stream().pipeThrough(new CompressionStream("gzip"))).arrayBuffer();
  let binary = "";
  for (let start = 0; start < zipped.byteLength; start += CHUNK) {
    binary += String.fromCharCode(...new Uint8Array(zipped.slice(start, start + CHUNK)));
  }
  return { name: file.name, data: btoa(binary) };
}

function unpack({ data }: PackedFile): Promise<ArrayBuffer> {
  const binary = atob(data);
  const zipped = new Uint8Array(binary.length).map((_, index) => binary.charCodeAt(index));
  return new Response(new Blob([zipped]).stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
}

export async function drawingOf(file: PackedFile, settings: DrawingSettings, units: Units): Promise<Drawing> {
  const { grouped: asOne, ...options } = settings;
  const drawing = await readDrawing(await unpack(file), { ...options, name: file.name, units });
  return asOne ? grouped(drawing, stemOf(file.name)) : drawing;
}

function baseOf(path: string): string {
  return path
    .replace(/^.*[\\/]/, "")
    .normalize()
    .toLowerCase();
}

/** Reads a parts list, whose rows may name any of `offered`. */
export async function listOf(
  file: PackedFile,
  { sourceUnits }: DrawingSettings,
  units: Units,
  offered: PackedFile[],
): Promise<ListReading> {
  const used = new Set<PackedFile>();
  const open = (path: string): Promise<ArrayBuffer> | undefined => {
    const named = offered.find(({ name }) => [baseOf(name), stemOf(baseOf(name))].includes(baseOf(path)));
    if (named) used.add(named);
    return named && unpack(named);
  };
  const list = await readPartsList(await unpack(file), { name: file.name, units, sourceUnits, open });
  const read = async (one: PackedFile): Promise<ListReading["drawings"][number]> => ({
    ...one,
    drawing: await drawingOf(one, {}, units),
  });
  return { ...list, drawings: await Promise.all([...used].map(read)) };
}
