import { batch } from "@preact/signals";
import { bookingKey, isWorthKeeping, type Project, uniqueKey } from "../project/project";
import { closeDialog } from "./dialogs";
import { dismiss, notify } from "./notices";
import { interrupt } from "./run";
import { freshKey } from "./storage";
import { edit, project, showPlate } from "./store";

/** Gives a project the key that bookings know it by, ahead of any change that could be undone. */
export function identified(project: Project): Project {
  return bookingKey(project) === undefined ? { ...project, id: uniqueKey() } : project;
}

/** Puts another project in place of this one. Undo brings this one back. */
export function openProject(next: Project): void {
  batch(() => {
    interrupt();
    closeDialog();
    const before = project.peek();
    edit(() => identified({ key: freshKey(), ...next }));
    showPlate(0);
    if (before.example || !isWorthKeeping(before)) return;
    const notice = notify("info", `Closed “${before.name}”.`, {
      label: "Reopen",
      run: () => {
        dismiss(notice);
        openProject(before);
      },
    });
  });
}
