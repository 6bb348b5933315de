import { Trash2 } from "lucide-preact";
import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { countText } from "../../project/numbers";
import { openProject } from "../../state/open";
import { forgetProject, PROJECTS_KEPT, type RecentProject, recentProjects, takeStored } from "../../state/storage";
import { project } from "../../state/store";
import { Button, IconButton } from "../controls/buttons";
import { Notice } from "../controls/Notice";
import { useCommand } from "../controls/use-command";
import { Dialog } from "./Dialog";

async function reopen({ key, name }: RecentProject): Promise<void> {
  const stored = await takeStored(key);
  if (!stored) throw new Error(`“${name}” has just been opened in another tab.`);
  openProject(stored);
}

function detailsOf({ key, parts, plates }: RecentProject): string {
  const opened = new Date(key).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
  return [opened, countText(parts, "part"), plates > 0 ? countText(plates, "plate") : "not nested"].join(" · ");
}

export function RecentDialog(): VNode {
  const [recent, setRecent] = useState<RecentProject[]>();
  const [doomed, setDoomed] = useState<number>();
  const { fault, run } = useCommand();
  const list = async (): Promise<void> =>
    setRecent((await recentProjects()).filter(({ key }) => key !== project.peek().key));
  useEffect(() => run(list), []);
  return (
    <Dialog title="Recent projects">
      <div class="form">
        {fault !== undefined && <Notice kind="error">{fault}</Notice>}
        <ul class="entries">
          {recent?.map((entry) => (
            <li key={entry.key} class="row">
              <button type="button" class="entry" onClick={() => run(() => reopen(entry))}>
                <strong class="clipped">{entry.name}</strong> <span class="muted clipped">{detailsOf(entry)}</span>
              </button>
              {doomed === entry.key && (
                <Button onClick={() => run(() => forgetProject(entry.key).then(list))}>Delete for good</Button>
              )}
              <IconButton
                icon={Trash2}
                label={`Delete ${entry.name}`}
                expanded={doomed === entry.key}
                onClick={() => setDoomed(doomed === entry.key ? undefined : entry.key)}
              />
            </li>
          ))}
        </ul>
        <p class="muted">
          {recent?.length === 0 && "There is no other project yet. "}
          This browser keeps the last {PROJECTS_KEPT} that you opened. Save puts one in a file.
        </p>
      </div>
    </Dialog>
  );
}
