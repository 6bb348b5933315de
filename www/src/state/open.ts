import { batch } from "@preact/signals";
import type { Project } from "../project/project";
import { closeDialog } from "./dialogs";
import { dismiss, notify } from "./notices";
import { interrupt } from "./run";
import { freshKey } from "./storage";
import { edit, project, showPlate } from "./store";

/** Puts another project in place of this one. Undo brings this one back. */
export function openProject(next: Project): void {
  batch(() => {
    interrupt();
    closeDialog();
    const before = project.peek();
    edit(() => ({ key: freshKey(), ...next }));
    showPlate(0);
    if (before.example || before.job.parts.length === 0) return;
    const notice = notify("info", `Closed “${before.name}”.`, {
      label: "Reopen",
      run: () => {
        dismiss(notice);
        openProject(before);
      },
    });
  });
}
