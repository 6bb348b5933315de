import { batch, signal } from "@preact/signals";
import type { Units } from "nestwright";
import { Cancelled, inWorker } from "../files/client";
import { stemOf } from "../files/names";
import { addDrawing, addList } from "../project/drawings";
import { addParts, addPlates, type Edit } from "../project/edits";
import { measured } from "../project/figures";
import { isProjectText, readProject } from "../project/file";
import { assumeOnlyMaterial, dropUnusedPlates, materialsOf, missingMaterials } from "../project/materials";
import { blankProject, type DrawingSettings, type Project, UNTITLED } from "../project/project";
import { jobIn, projectIn } from "../project/units";
import { isShopText, readShop } from "../shop/shop";
import { mergeShop } from "../shop/stock";
import { dialog } from "./dialogs";
import { messageOf, notify } from "./notices";
import { openProject } from "./open";
import { interrupt } from "./run";
import { newProject, respellAsKept, supplyPlates } from "./shop";
import { editShop } from "./shop-storage";
import { edit, project, units } from "./store";

/** Larger than any drawing that the reader takes; such a file is refused before it is loaded into memory. */
const MOST_BYTES = 512 * 2 ** 20;

const KINDS = { dxf: "drawing", svg: "drawing", csv: "list", xlsx: "list", json: "json" } as const;

export const PASTED = "Pasted cells";

/** The file that is being read, and how many of those that came with it are done. */
export const reading = signal<{ name: string; done: number; total: number } | undefined>(undefined);

/** Goes through files that came together. One file's fault is reported and does not stop the others. */
class Intake {
  done = 0;
  #cancelled = false;

  constructor(private readonly total: number) {}

  async each(files: File[], read: (file: File) => Promise<unknown>): Promise<void> {
    for (const file of files) {
      if (this.#cancelled) break;
      reading.value = { name: file.name, done: this.done, total: this.total };
      try {
        if (file.size > MOST_BYTES) throw new Error(`It is larger than ${MOST_BYTES / 2 ** 20} MB.`);
        await read(file);
      } catch (error) {
        const message = messageOf(error);
        if (error instanceof Cancelled) this.#cancelled = true;
        else notify("error", message.includes(file.name) ? message : `${file.name}: ${message}`);
      }
    }
    reading.value = undefined;
  }

  /** As `each`, and counts the files as done. */
  finish(files: File[], read: (file: File) => Promise<unknown>): Promise<void> {
    return this.each(files, (file) => read(file).finally(() => this.done++));
  }
}

async function textOf(blob: Blob): Promise<string> {
  const bytes = new Uint8Array(await blob.arrayBuffer());
  const encoding = bytes[0] === 0xff ? "utf-16le" : bytes[0] === 0xfe ? "utf-16be" : "utf-8";
  return new TextDecoder(encoding).decode(bytes);
}

/** Gives new materials their plates. A project's first parts also decide which of its plates it has no use for. */
function withPlatesToMatch(next: Project, isFirst: boolean): Project {
  const assumed = assumeOnlyMaterial(respellAsKept(next));
  if (missingMaterials(assumed.job).length === 0) return assumed;
  const supplied = supplyPlates(assumed);
  const added = materialsOf(supplied.job.plates.slice(assumed.job.plates.length));
  if (added.length > 0) notify("info", `Added plates of ${added.join(", ")}. Check their sizes and costs.`);
  return isFirst ? dropUnusedPlates(supplied) : supplied;
}

/** Adds what a file holds. The first of a user's own parts take the place of an example's. */
function bringIn(name: string, readIn: Units, change: Edit): void {
  batch(() => {
    if (project.peek().example) interrupt();
    edit((now) => {
      const fresh = newProject();
      const job = now.example === "parts" ? { ...now.job, parts: [] } : fresh.job;
      const cleared: Project = now.example ? { ...fresh, key: now.key, job } : now;
      const named = cleared.name === UNTITLED ? { ...cleared, name: stemOf(name) } : cleared;
      // The user may have switched units while the file was being read.
      const changed = projectIn(units.peek(), change(projectIn(readIn, named)));
      return withPlatesToMatch(changed, cleared.job.parts.length === 0);
    });
  });
}

async function takeDrawing(file: File): Promise<void> {
  const [readIn, packed] = [units.peek(), await inWorker("packFile", [file])];
  const drawing = await inWorker("drawingOf", [packed, {}, readIn]);
  // Measuring a part with thousands of holes takes about as long as listing it, so the page gets a turn in between.
  drawing.parts.forEach(measured);
  await new Promise((resume) => setTimeout(resume));
  bringIn(file.name, readIn, addDrawing(packed.name, packed.data, drawing));
}

/** Reads a parts list. Returns the names of those of `drawings` that it names. */
export async function takeList(file: File, settings: DrawingSettings, drawings: File[] = []): Promise<string[]> {
  const [readIn, packed] = [units.peek(), await inWorker("packFile", [file])];
  const offered = await Promise.all(drawings.map((drawing) => inWorker("packFile", [drawing])));
  const list = await inWorker("listOf", [packed, settings, readIn, offered]);
  bringIn(file.name, readIn, addList(packed, settings, list, list.drawings));
  const shownOnDrawings = list.drawings.flatMap(({ drawing }) => drawing.warnings.map(({ message }) => message));
  for (const { message } of list.warnings) {
    if (!shownOnDrawings.some((shown) => message.includes(shown))) notify("warning", `${file.name}: ${message}`);
  }
  return list.drawings.map(({ name }) => name);
}

async function takeJob(file: File, replace: boolean): Promise<void> {
  const job = await inWorker("readJob", [file]);
  const now = project.peek();
  if (replace || now.example || now.job.parts.length === 0)
    return openProject({ ...blankProject(), name: stemOf(file.name), job });
  edit(addParts(jobIn(units.peek(), job).parts));
  notify("info", `Added the parts of ${file.name}. To take its plates and spacing too, use Open.`);
}

/** Takes a project or a stock file. Returns whether it was one. */
async function takeOwnFile(file: File): Promise<boolean> {
  const isJson = (await textOf(file.slice(0, 256))).trimStart().startsWith("{");
  const text = isJson ? await textOf(file) : "";
  if (isProjectText(text)) openProject(readProject(text));
  else if (isShopText(text)) {
    editShop(mergeShop(readShop(text)));
    notify("info", `Took the stock and the rates of ${file.name}.`);
  } else return false;
  return true;
}

/**
 * Takes drawings, parts lists, jobs, projects and stock files, told apart by their content.
 * With `replace`, a job file becomes the project rather than adding its parts to it.
 */
export async function takeFiles(files: File[], replace = false): Promise<void> {
  const intake = new Intake(files.length);
  const sorted: Record<"json" | "list" | "drawing", File[]> = { json: [], list: [], drawing: [] };
  await intake.each(files, async (file) => {
    if (!(await takeOwnFile(file))) sorted[KINDS[await inWorker("detectFormat", [file])]].push(file);
  });
  await intake.finish(sorted.json, (file) => takeJob(file, replace && file === sorted.json[0]));
  const listed: string[] = [];
  await intake.finish(sorted.list, async (file) => listed.push(...(await takeList(file, {}, sorted.drawing))));
  await intake.finish(
    sorted.drawing.filter(({ name }) => !listed.includes(name)),
    takeDrawing,
  );
}

/** Takes files, or cells copied from a spreadsheet, that are pasted anywhere on the page. */
export function listenForPastes(): void {
  addEventListener("paste", (event) => {
    if (dialog.peek() || !event.clipboardData) return;
    const [text, files] = [event.clipboardData.getData("text/plain"), [...event.clipboardData.files]];
    // One cell is meant for the field that has the focus. A spreadsheet offers a picture of its cells as a file too.
    const taken = text.includes("\t") ? [new File([text], PASTED)] : text ? [] : files;
    if (taken.length === 0) return;
    event.preventDefault();
    void takeFiles(taken);
  });
}

/** Adds each closed shape of the drawings to the plates, as an offcut. */
export function takeOffcuts(files: File[]): Promise<void> {
  return new Intake(files.length).finish(files, async (file) => {
    const { parts, warnings } = await inWorker("drawingOf", [await inWorker("packFile", [file]), {}, units.peek()]);
    if (parts.length === 0) throw new Error(`It has no closed outline. ${warnings[0]?.message ?? ""}`);
    edit(addPlates(parts.map(({ id, outline, holes, quantity = 1 }) => ({ id, outline, holes, quantity }))));
    for (const { message } of warnings) notify("warning", `${file.name}: ${message}`);
  });
}
