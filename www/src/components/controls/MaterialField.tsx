import { computed } from "@preact/signals";
import type { VNode } from "preact";
import { isSameMaterial, materialsOf } from "../../project/materials";
import { listedStock } from "../../state/shop";
import { job } from "../../state/store";
import { TextField } from "./TextField";

export const knownMaterials = computed(() =>
  materialsOf([...job.value.plates, ...job.value.parts, ...listedStock.value]),
);

interface Props {
  /** The name of the part or the plate. */
  of: string;
  value: string | undefined;
  onChange: (material: string | undefined) => void;
}

export function MaterialField({ of, value, onChange }: Props): VNode {
  const commit = (text: string): undefined => {
    const typed = text.trim();
    const known = knownMaterials.peek().find((name) => name !== value && isSameMaterial(name, typed));
    onChange(known ?? (typed || undefined));
  };
  return (
    <TextField
      class="material"
      caption="Material"
      label={`Material of ${of}`}
      placeholder="None"
      suggestions={knownMaterials.value}
      value={value ?? ""}
      onCommit={commit}
    />
  );
}
