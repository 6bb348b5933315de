import { batch, signal } from "@preact/signals";
import type { Job, Part } from "nestwright";
import { addDrawing, packBytes, recordOf } from "../project/drawings";
import { addParts, addPlates, type Edit } from "../project/edits";
import { isProjectText, readProject } from "../project/file";
import { blankProject, type Project, UNTITLED } from "../project/project";
import { jobIn, projectIn } from "../project/units";
import { dialog } from "./dialogs";
import { messageOf, notify } from "./notices";
import { openProject } from "./open";
import { interrupt } from "./run";
import { edit, project, units } from "./store";

interface Loaded {
  name: string;
  bytes: Uint8Array<ArrayBuffer>;
}

/** Larger than any drawing that the reader takes; such a file is refused before it is loaded into memory. */
const MOST_BYTES = 512 * 2 ** 20;

const KINDS = { dxf: "drawing", svg: "drawing", csv: "list", xlsx: "list", json: "json" } as const;

/** The name of the file being read. */
export const reading = signal<string | undefined>(undefined);

const loadIo = (): Promise<typeof import("nestwright/io")> => import("nestwright/io");
const stemOf = (name: string): string => name.replace(/\.[^.]*$/, "");
const baseOf = (path: string): string =>
  path
    .replace(/^.*[\\/]/, "")
    .normalize()
    .toLowerCase();

async function load(file: File): Promise<Loaded> {
  if (file.size > MOST_BYTES) throw new Error(`It is larger than ${MOST_BYTES / 2 ** 20} MB.`);
  return { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) };
}

/** One file's fault is reported and does not stop the others. */
async function guarded<T>(name: string, read: () => Promise<T>): Promise<T | undefined> {
  reading.value = name;
  try {
    return await read();
  } catch (error) {
    const message = messageOf(error);
    notify("error", message.includes(name) ? message : `${name}: ${message}`);
    return undefined;
  } finally {
    reading.value = undefined;
  }
}

function textOf(bytes: Uint8Array): string {
  const encoding = bytes[0] === 0xff ? "utf-16le" : bytes[0] === 0xfe ? "utf-16be" : "utf-8";
  return new TextDecoder(encoding).decode(bytes);
}

/** Adds what a file holds. The first of a user's own parts take the place of an example's. */
function bringIn(name: string, readIn: Job["units"], change: Edit): void {
  batch(() => {
    if (project.peek().example) interrupt();
    edit((now) => {
      const blank = blankProject(units.peek());
      const job = now.example === "parts" ? { ...now.job, parts: [] } : blank.job;
      const cleared: Project = now.example ? { ...blank, job } : now;
      const named = cleared.name === UNTITLED ? { ...cleared, name: stemOf(name) } : cleared;
      // The user may have switched units while the file was being read.
      return projectIn(units.peek(), change(projectIn(readIn ?? "mm", named)));
    });
  });
}

async function takeDrawing({ name, bytes }: Loaded): Promise<void> {
  const readIn = units.peek();
  const drawing = await (await loadIo()).readDrawing(bytes, { name, units: readIn });
  bringIn(name, readIn, addDrawing(name, await packBytes(bytes), drawing));
}

/** Reads a parts list. Returns those of `drawings` that it names. */
async function takeList({ name, bytes }: Loaded, drawings: Loaded[]): Promise<Loaded[]> {
  const [io, readIn, used] = [await loadIo(), units.peek(), new Set<Loaded>()];
  const open = (path: string): Uint8Array | undefined => {
    const file = drawings.find(({ name }) => [baseOf(name), stemOf(baseOf(name))].includes(baseOf(path)));
    if (file) used.add(file);
    return file?.bytes;
  };
  const list = await io.readPartsList(bytes, { name, units: readIn, open });
  const sources = await Promise.all(
    [...used].map(async ({ name, bytes }) => ({
      name,
      data: await packBytes(bytes),
      drawing: await io.readDrawing(bytes, { name, units: readIn }),
    })),
  );
  bringIn(name, readIn, (now) => {
    const next = addParts(list.parts)(now);
    const shapeOf = ({ outline, holes = [] }: Part): string => JSON.stringify([outline, holes]);
    const added = new Map(next.job.parts.slice(now.job.parts.length).map((part) => [shapeOf(part), part.id]));
    const records = sources.map(({ name, data, drawing }) =>
      recordOf(
        name,
        data,
        drawing,
        drawing.parts.map((part) => added.get(shapeOf(part)) ?? ""),
      ),
    );
    return {
      ...next,
      drawings: [...next.drawings, ...records.filter(({ parts }) => parts.some(({ id }) => id !== ""))],
    };
  });
  const shownOnDrawings = sources.flatMap(({ drawing }) => drawing.warnings.map(({ message }) => message));
  for (const { message } of list.warnings) {
    if (!shownOnDrawings.some((shown) => message.includes(shown))) notify("warning", `${name}: ${message}`);
  }
  return [...used];
}

async function takeJob({ name, bytes }: Loaded, replace: boolean): Promise<void> {
  const job = await (await loadIo()).readJob(bytes, { name });
  const now = project.peek();
  if (replace || now.example || now.job.parts.length === 0)
    return openProject({ ...blankProject(), name: stemOf(name), job });
  edit(addParts(jobIn(units.peek(), job).parts));
  notify("info", `Added the parts of ${name}. To take its plates and spacing too, use Open.`);
}

/**
 * Takes drawings, parts lists, jobs and projects, told apart by their content.
 * With `replace`, a job file becomes the project rather than adding its parts to it.
 */
export async function takeFiles(files: File[], replace = false): Promise<void> {
  const sorted: Record<"json" | "list" | "drawing", Loaded[]> = { json: [], list: [], drawing: [] };
  for (const file of files) {
    await guarded(file.name, async () => {
      const loaded = await load(file);
      const isJson = textOf(loaded.bytes.subarray(0, 256)).trimStart().startsWith("{");
      const text = isJson ? textOf(loaded.bytes) : "";
      if (isProjectText(text)) return openProject(readProject(text));
      const format = await (await loadIo()).detectFormat(loaded.bytes, { name: file.name });
      sorted[KINDS[format]].push(loaded);
    });
  }
  for (const [index, file] of sorted.json.entries())
    await guarded(file.name, () => takeJob(file, replace && index === 0));
  const listed: Loaded[] = [];
  for (const file of sorted.list)
    listed.push(...((await guarded(file.name, () => takeList(file, sorted.drawing))) ?? []));
  for (const file of sorted.drawing) if (!listed.includes(file)) await guarded(file.name, () => takeDrawing(file));
}

/** Takes files, or cells copied from a spreadsheet, that are pasted anywhere on the page. */
export function listenForPastes(): void {
  addEventListener("paste", (event) => {
    if (dialog.peek() || !event.clipboardData) return;
    const [text, files] = [event.clipboardData.getData("text/plain"), [...event.clipboardData.files]];
    // One cell is meant for the field that has the focus. A spreadsheet offers a picture of its cells as a file too.
    const taken = text.includes("\t") ? [new File([text], "Pasted cells")] : text ? [] : files;
    if (taken.length === 0) return;
    event.preventDefault();
    void takeFiles(taken);
  });
}

/** Adds each closed shape of the drawings to the stock, as an offcut. */
export async function takeOffcuts(files: File[]): Promise<void> {
  for (const file of files) {
    await guarded(file.name, async () => {
      const { name, bytes } = await load(file);
      const { parts, warnings } = await (await loadIo()).readDrawing(bytes, { name, units: units.peek() });
      if (parts.length === 0) throw new Error(`It has no closed outline. ${warnings[0]?.message ?? ""}`);
      edit(addPlates(parts.map(({ id, outline, holes, quantity = 1 }) => ({ id, outline, holes, quantity }))));
      for (const { message } of warnings) notify("warning", `${name}: ${message}`);
    });
  }
}
