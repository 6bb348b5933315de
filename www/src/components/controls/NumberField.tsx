import type { Quantity } from "nestwright";
import type { VNode } from "preact";
import { fieldText, readNumber } from "../../project/numbers";
import { units } from "../../state/store";
import { type FieldProps, TextField } from "./TextField";

const RULES = {
  size: (value: number) => (value > 0 ? undefined : "Must be more than 0"),
  gap: (value: number) => (value >= 0 ? undefined : "Cannot be negative"),
  count: (value: number) => (Number.isSafeInteger(value) && value >= 0 ? undefined : "Type a whole number"),
  any: () => undefined,
};

interface Props extends FieldProps {
  value: number | undefined;
  rule: keyof typeof RULES;
  /** The value is a length in the project's units, and may be typed in others. */
  length?: boolean;
  onChange: (value: number) => void;
  /** With this, the field may be left empty. */
  onClear?: () => void;
}

export function NumberField({ value, rule, length, onChange, onClear, ...field }: Props): VNode {
  const unit = length ? units.value : undefined;
  const commit = (text: string): string | undefined => {
    if (onClear && /^(|∞|unlimited|any)$/i.test(text.trim())) return void onClear();
    const number = readNumber(text, unit);
    if (typeof number === "string") return number;
    return RULES[rule](number) ?? void onChange(number);
  };
  return (
    <TextField
      suffix={unit}
      {...field}
      class={`number ${field.class ?? ""}`}
      // A decimal keypad has no stroke for fractions and no minus.
      inputMode={unit === "in" || rule === "any" ? "text" : "decimal"}
      value={value === undefined ? "" : fieldText(value)}
      onCommit={commit}
    />
  );
}

/** A count, where an empty field means no limit. */
export function QuantityField({
  value,
  onChange,
  ...field
}: FieldProps & { value: Quantity; onChange: (value: Quantity) => void }): VNode {
  const count = value === "unlimited" ? undefined : value;
  return (
    <NumberField
      {...field}
      rule="count"
      placeholder="∞"
      value={count}
      onChange={onChange}
      onClear={() => onChange("unlimited")}
    />
  );
}
