import { signal } from "@preact/signals";
import type { PackedFile } from "../project/project";

export type PlainDialog =
  "shape" | "paste" | "download" | "code" | "report" | "labels" | "prices" | "stock" | "cut" | "recent" | "help";

export type OpenDialog =
  | { kind: PlainDialog }
  | { kind: "drawing" | "list"; index: number }
  | { kind: "offcut"; files: PackedFile[] };

export const dialog = signal<OpenDialog | undefined>(undefined);

export function openDialog(kind: PlainDialog): void {
  dialog.value = { kind };
}

export function closeDialog(): void {
  dialog.value = undefined;
}
