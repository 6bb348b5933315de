import { CircleAlert, Info, TriangleAlert, X } from "lucide-preact";
import type { VNode } from "preact";
import { dismiss, notices } from "../state/notices";
import { Button, IconButton } from "./controls/buttons";

const ICONS = { info: Info, warning: TriangleAlert, error: CircleAlert };

export function Notices(): VNode {
  return (
    <aside class="notices" aria-label="Messages" aria-live="polite">
      {notices.value.map((notice) => {
        const Icon = ICONS[notice.kind];
        return (
          <div key={notice.text} class={`notice floating ${notice.kind}`}>
            <Icon size={16} aria-hidden="true" />
            <p>{notice.text}</p>
            {notice.action && <Button onClick={notice.action.run}>{notice.action.label}</Button>}
            <IconButton icon={X} label="Dismiss" onClick={() => dismiss(notice)} />
          </div>
        );
      })}
      {notices.value.length > 2 && <Button onClick={() => (notices.value = [])}>Dismiss all</Button>}
    </aside>
  );
}
