import type { Job, Result } from "../types.generated.js";
import { bytesOf, type Data, withWasm } from "./module.js";
import type { Drawing, FileFormat, ReadOptions, ReportOptions, WriteOptions } from "./types.generated.js";

/** Tells a file's kind from its content. Rejects a DWG, a PDF, an empty file and the like, saying which it is. */
export function detectFormat(data: Data, options?: Pick<ReadOptions, "name">): Promise<FileFormat> {
  return withWasm((wasm) => wasm.detectFormat(bytesOf(data)) as FileFormat, options?.name);
}

/** Reads the parts in a DXF or an SVG. Nothing that the file refers to is fetched. */
export function readDrawing(data: Data, options?: ReadOptions): Promise<Drawing> {
  return withWasm((wasm) => wasm.readDrawing(bytesOf(data), options ?? {}) as Drawing, options?.name);
}

/** `result.plates[plateIndex]` as a DXF at true size, with the origin at the plate's lower-left corner. */
export function writeDxf(job: Job, result: Result, plateIndex: number, options?: WriteOptions): Promise<string> {
  return withWasm((wasm) => wasm.writeDxf(job, result, plateIndex, options ?? {}));
}

/** `result.plates[plateIndex]` as an SVG at true size, whose page is the plate. */
export function writeSvg(job: Job, result: Result, plateIndex: number, options?: WriteOptions): Promise<string> {
  return withWasm((wasm) => wasm.writeSvg(job, result, plateIndex, options ?? {}));
}

/** A CSV of the plates and their parts, with utilisation, cut length and pierces. */
export function writeReport(job: Job, result: Result, options?: ReportOptions): Promise<string> {
  return withWasm((wasm) => wasm.writeReport(job, result, options ?? {}));
}
