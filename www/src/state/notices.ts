import { signal } from "@preact/signals";
import { NestError } from "nestwright";
import { inPageWords } from "../project/engine-text";

export interface Notice {
  kind: "info" | "warning" | "error";
  text: string;
  action?: { label: string; run: () => void };
}

const INFO_SHOWN_MS = 7000;

export const notices = signal<Notice[]>([]);

export function dismiss(notice: Notice): void {
  notices.value = notices.peek().filter((other) => other !== notice);
}

/** Information goes by itself; a warning or an error stays until it is dismissed. */
export function notify(kind: Notice["kind"], text: string, action?: Notice["action"]): Notice {
  const notice = { kind, text, action };
  notices.value = [...notices.peek().filter((other) => other.text !== text), notice];
  if (kind === "info") setTimeout(() => dismiss(notice), INFO_SHOWN_MS);
  return notice;
}

export function messageOf(error: unknown): string {
  if (error instanceof NestError) return inPageWords(error.message);
  return error instanceof Error ? error.message : String(error);
}
