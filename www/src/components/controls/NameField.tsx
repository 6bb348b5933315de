import type { VNode } from "preact";
import { rename } from "../../project/edits";
import { idsOf } from "../../project/project";
import { edit, job } from "../../state/store";
import { TextField } from "./TextField";

export function NameField({ kind, id }: { kind: "part" | "plate"; id: string }): VNode {
  const commit = (text: string): string | undefined => {
    const name = text.trim();
    if (name === id) return undefined;
    if (name === "") return "Type a name";
    if (idsOf(job.peek()[`${kind}s`]).has(name)) return `Another ${kind} has this name`;
    return void edit(rename(kind, id, name));
  };
  return <TextField class="name" label={`Name of ${kind} ${id}`} title={id} value={id} onCommit={commit} />;
}
