import { downloadProject } from "../files/downloads";
import { pinSelected } from "./adjust";
import { dialog } from "./dialogs";
import { start, stop } from "./run";
import { redo, running, undo, withLiveLayout } from "./store";

export function saveProject(): void {
  downloadProject(withLiveLayout());
}

function commandFor({ key, ctrlKey, metaKey, altKey, shiftKey, target }: KeyboardEvent): (() => void) | undefined {
  const typing = target instanceof HTMLInputElement && !["checkbox", "radio"].includes(target.type);
  const letter = key.toLowerCase();
  if (altKey) return undefined;
  if (!ctrlKey && !metaKey)
    return letter === "p" && !typing && !(target instanceof HTMLSelectElement) ? pinSelected : undefined;
  if (letter === "s") return saveProject;
  if (letter === "enter") return running.peek() ? stop : start;
  // A half-typed text has the browser's own undo.
  if (typing && (target.type === "search" || target.dataset.draft !== undefined)) return undefined;
  if (letter === "z") return shiftKey ? redo : undo;
  return letter === "y" ? redo : undefined;
}

export function listenForShortcuts(): void {
  addEventListener("keydown", (event) => {
    const command = dialog.peek() || !event.key ? undefined : commandFor(event);
    if (!command) return;
    event.preventDefault();
    // What is half typed counts: leaving a field takes its value.
    if (event.target instanceof HTMLInputElement) event.target.blur();
    command();
  });
}
