import type { Input, JobInput, ResultInput } from "../types.js";
import { withWasm } from "./module.js";
import { platesOf } from "./one-plate.js";
import { type Source, bytesOf, opened } from "./source.js";
import type { Drawing, FileFormat, ReadOptions, ReportOptions, WriteOptions } from "./types.generated.js";

/** Tells a file's kind from its content. Rejects a DWG, a PDF, an empty file and the like, saying which it is. */
export async function detectFormat(file: Source, options?: Input<Pick<ReadOptions, "name">>): Promise<FileFormat> {
  const { data, options: reading } = await opened(file, options);
  return withWasm((wasm) => wasm.detectFormat(bytesOf(data)) as FileFormat, reading.name);
}

/** Reads the parts in a DXF or an SVG. Nothing that the file refers to is fetched. */
export async function readDrawing(file: Source, options?: Input<ReadOptions>): Promise<Drawing> {
  const { data, options: reading } = await opened(file, options);
  return withWasm((wasm) => wasm.readDrawing(bytesOf(data), reading) as Drawing, reading.name);
}

function writePlate(
  writer: "writeDxf" | "writeSvg",
  job: JobInput,
  result: ResultInput,
  index: number,
  options: Input<WriteOptions>,
): Promise<string> {
  return withWasm((wasm) => {
    try {
      if (Number.isInteger(index)) return wasm[writer](...platesOf(job, result)(index), 0, options);
    } catch {
      // A refusal must say where the fault is in the caller's own job and result, so it comes from those.
    }
    return wasm[writer](job, result, index, options);
  });
}

/** `result.plates[plateIndex]` as a DXF at true size, with the origin at the plate's lower-left corner. */
export function writeDxf(job: JobInput, result: ResultInput, plateIndex: number, options?: Input<WriteOptions>): Promise<string> {
  return writePlate("writeDxf", job, result, plateIndex, options ?? {});
}

/** `result.plates[plateIndex]` as an SVG at true size, whose page is the plate. */
export function writeSvg(job: JobInput, result: ResultInput, plateIndex: number, options?: Input<WriteOptions>): Promise<string> {
  return writePlate("writeSvg", job, result, plateIndex, options ?? {});
}

/** A CSV of the plates and their parts, with utilisation, cut length and pierces. */
export function writeReport(job: JobInput, result: ResultInput, options?: Input<ReportOptions>): Promise<string> {
  return withWasm((wasm) => wasm.writeReport(job, result, options ?? {}));
}
