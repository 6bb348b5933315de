import type { Part } from "nestwright";
import type { VNode } from "preact";
import { changeJob, removeParts } from "../../project/edits";
import { idsOf } from "../../project/project";
import { edit } from "../../state/store";
import { Menu, type MenuItem } from "../controls/Menu";
import { RULES } from "./PartRow";

const changeAll = (change: Partial<Part>) => (): void =>
  edit((now) => changeJob({ parts: now.job.parts.map((part) => ({ ...part, ...change })) })(now));

const COMMANDS: MenuItem[] = [
  ...[...RULES].map(([text, rotations]) => ({ text, detail: "for all", run: changeAll({ rotations }) })),
  { text: "Allow mirroring", detail: "for all", divided: true, run: changeAll({ mirror: true }) },
  { text: "Forbid mirroring", detail: "for all", run: changeAll({ mirror: false }) },
  {
    text: "Remove all parts",
    divided: true,
    run: () => edit((now) => removeParts(idsOf(now.job.parts))({ ...now, drawings: [] })),
  },
];

/** Commands for every part at once, and the names of the columns. Each control also has a name of its own. */
export function PartColumns(): VNode {
  return (
    <div class="part-columns">
      <Menu class="quiet" label="All" items={COMMANDS} />
      {["Quantity", "Rotation", "Mirror", "Priority"].map((name) => (
        <span key={name} class="caption" aria-hidden="true">
          {name}
        </span>
      ))}
    </div>
  );
}
