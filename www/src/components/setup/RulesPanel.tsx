import type { VNode } from "preact";
import { changeJob } from "../../project/edits";
import { edit, job } from "../../state/store";
import { Check, Select } from "../controls/choices";
import { NumberField } from "../controls/NumberField";

const GRAVITIES = [
  ["auto", "Automatic"],
  ["left", "Left"],
  ["bottom", "Bottom"],
] as const;

export function RulesPanel(): VNode {
  const { spacing = 0, gravity = "auto", partInPart = true } = job.value;
  return (
    <section class="panel" aria-labelledby="rules-heading">
      <div class="panel-heading">
        <h2 id="rules-heading">Cutting</h2>
      </div>
      <div class="form">
        <div class="row even">
          <NumberField
            caption="Spacing"
            label="Spacing"
            title="The least gap between parts"
            length
            rule="gap"
            value={spacing}
            onChange={(spacing) => edit(changeJob({ spacing }))}
          />
          <Select
            caption="Pack toward"
            label="Pack toward"
            value={gravity}
            options={GRAVITIES}
            onChange={(side) => edit(changeJob({ gravity: side === "auto" ? undefined : side }))}
          />
        </div>
        <Check checked={partInPart} onChange={(partInPart) => edit(changeJob({ partInPart }))}>
          Put parts in other parts’ holes
        </Check>
      </div>
    </section>
  );
}
