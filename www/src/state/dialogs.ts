import { signal } from "@preact/signals";

export type OpenDialog =
  { kind: "shape" | "download" | "code" | "report" | "help" } | { kind: "drawing"; index: number };

export const dialog = signal<OpenDialog | undefined>(undefined);

export function closeDialog(): void {
  dialog.value = undefined;
}
