import type { WriteOptions } from "nestwright/io";
import { toStored } from "../project/file";
import { type Layout, type Project, UNTITLED } from "../project/project";
import { jobFor } from "../project/task";

export type CutFormat = "dxf" | "svg";

/** A project's name, made safe for a file on any system. */
function stemOf(name: string): string {
  const safe = name.replace(/[\p{Cc}<>:"/\\|?*]+/gu, " ").replace(/^[\s.]+|[\s.]+$/g, "");
  return [...safe].slice(0, 80).join("") || UNTITLED;
}

function download(name: string, content: BlobPart, type: string): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([content], { type }));
  link.download = name;
  link.click();
  // The browser may not have opened the address by the time that `click` returns.
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

export function downloadProject(project: Project): void {
  download(`${stemOf(project.name)}.nestwright.json`, `${JSON.stringify(toStored(project))}\n`, "application/json");
}

async function cutFile(
  name: string,
  layout: Layout,
  index: number,
  format: CutFormat,
  options: WriteOptions,
): Promise<[name: string, text: string]> {
  const { writeDxf, writeSvg } = await import("nestwright/io");
  const number = String(index + 1).padStart(String(layout.result.plates.length).length, "0");
  const text = await (format === "dxf" ? writeDxf : writeSvg)(
    jobFor(layout.task, layout.job),
    layout.result,
    index,
    options,
  );
  return [`${stemOf(name)} plate ${number}.${format}`, text];
}

async function reportFile(name: string, layout: Layout): Promise<[name: string, text: string]> {
  const { writeReport } = await import("nestwright/io");
  // Spreadsheets that write 1,5 also expect semicolons between cells.
  const delimiter = (1.5).toLocaleString().includes(",") ? ";" : ",";
  return [
    `${stemOf(name)} report.csv`,
    await writeReport(jobFor(layout.task, layout.job), layout.result, { delimiter }),
  ];
}

export async function downloadPlate(
  name: string,
  layout: Layout,
  index: number,
  format: CutFormat,
  options: WriteOptions,
): Promise<void> {
  download(
    ...(await cutFile(name, layout, index, format, options)),
    format === "svg" ? "image/svg+xml" : "application/dxf",
  );
}

export async function downloadReport(name: string, layout: Layout): Promise<void> {
  download(...(await reportFile(name, layout)), "text/csv");
}

/** Every plate and the CSV report, in a ZIP. */
export async function downloadAll(
  name: string,
  layout: Layout,
  format: CutFormat,
  options: WriteOptions,
): Promise<void> {
  const { strToU8, zipSync } = await import("fflate");
  const files = [await reportFile(name, layout)];
  for (const index of layout.result.plates.keys()) {
    files.push(await cutFile(name, layout, index, format, options));
    // The writers run on this thread, so a long order gives the page a turn between plates.
    await new Promise((resume) => setTimeout(resume));
  }
  const zipped = zipSync(Object.fromEntries(files.map(([file, text]) => [file, strToU8(text)])));
  download(`${stemOf(name)}.zip`, new Uint8Array(zipped), "application/zip");
}
