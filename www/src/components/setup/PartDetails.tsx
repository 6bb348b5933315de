import type { Part } from "nestwright";
import type { VNode } from "preact";
import { changeJob, changePart } from "../../project/edits";
import { edit, job } from "../../state/store";
import { Button } from "../controls/buttons";
import { Check } from "../controls/choices";
import { MaterialField } from "../controls/MaterialField";
import { OptionalField } from "../controls/NumberField";

/** The settings that most parts do without. */
export function PartDetails({ part }: { part: Part }): VNode {
  const { id, material } = part;
  const { parts, commonLine } = job.value;
  const change = (changed: Partial<Part>): void => edit(changePart(id, changed));
  const unnamed = material === undefined ? 0 : parts.filter((other) => other.material === undefined).length;
  const spread = (): void =>
    edit(changeJob({ parts: parts.map((other) => ({ ...other, material: other.material ?? material })) }));
  return (
    <div class="details">
      <div class="row even">
        <MaterialField of={id} value={material} onChange={(material) => change({ material })} />
        <OptionalField
          caption="Clearance"
          label={`Clearance of ${id}`}
          title="Extra room around this part, on top of the spacing"
          placeholder="0"
          length
          rule="gap"
          value={part.clearance}
          onChange={(clearance) => change({ clearance })}
        />
      </div>
      {unnamed > 0 && <Button onClick={spread}>Use for the {unnamed} with no material</Button>}
      <Check checked={part.quantity === "unlimited"} onChange={(on) => change({ quantity: on ? "unlimited" : 1 })}>
        Filler: as many as fit in spare room
      </Check>
      {commonLine && (
        <Check checked={part.commonLine ?? true} onChange={(on) => change({ commonLine: on ? undefined : false })}>
          May share an edge
        </Check>
      )}
    </div>
  );
}
