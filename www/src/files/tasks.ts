/** What the file worker can do. */
import { detectFormat, readJob } from "nestwright/io";
import { drawingOf, listOf, packFile, previewOf } from "./reading";
import { cutFile, type CutSettings, type Order, reportFile, zipFile } from "./writing";

const PLAIN = { detectFormat, readJob, packFile, drawingOf, listOf, previewOf, cutFile, reportFile };

export type Tasks = typeof PLAIN & { zip: (order: Order, settings: CutSettings) => Promise<File> };

export function tasksFor(onProgress: (fraction: number) => void): Tasks {
  return { ...PLAIN, zip: (order, settings) => zipFile(order, settings, onProgress) };
}
