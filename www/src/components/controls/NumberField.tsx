import type { Quantity } from "nestwright";
import type { VNode } from "preact";
import { fieldText, readNumber } from "../../project/numbers";
import { units } from "../../state/store";
import { type FieldProps, TextField } from "./TextField";

const RULES = {
  size: (value: number) => (value > 0 ? undefined : "Must be more than 0"),
  gap: (value: number) => (value >= 0 ? undefined : "Cannot be negative"),
  count: (value: number) => (Number.isSafeInteger(value) && value >= 0 ? undefined : "Type a whole number"),
  times: (value: number) => (Number.isSafeInteger(value) && value > 0 ? undefined : "Type a whole number from 1"),
  percent: (value: number) => (value >= 0 && value <= 100 ? undefined : "Type a number from 0 to 100"),
  any: () => undefined,
};

const NO_LIMIT = ["∞", "unlimited", "any"];

export type Rule = keyof typeof RULES;

interface Props extends FieldProps {
  value: number | undefined;
  rule: Rule;
  /** The value is a length in the project's units, and may be typed in others. */
  length?: boolean;
  /** Says why a value that keeps to `rule` will still not do. */
  check?: (value: number) => string | undefined;
  onChange: (value: number) => void;
  /** With this, the field may be left empty. */
  onClear?: () => void;
}

export function NumberField({ value, rule, length, check, onChange, onClear, ...field }: Props): VNode {
  const unit = length ? units.value : undefined;
  const commit = (text: string): string | undefined => {
    if (onClear && ["", ...(field.placeholder === "∞" ? NO_LIMIT : [])].includes(text.trim().toLowerCase()))
      return void onClear();
    const number = readNumber(text, unit);
    if (typeof number === "string") return number;
    return RULES[rule](number) ?? check?.(number) ?? void onChange(number);
  };
  return (
    <TextField
      suffix={unit}
      {...field}
      class={`number ${field.class ?? ""}`}
      // A decimal keypad has no stroke for fractions and no minus.
      inputMode={unit === "in" || rule === "any" ? "text" : "decimal"}
      value={value === undefined ? "" : fieldText(value, unit)}
      onCommit={commit}
    />
  );
}

/** How many of a part are wanted. As in a parts list, an empty field means 1. */
export function QuantityField({
  value,
  onChange,
  ...field
}: FieldProps & { value: Quantity; onChange: (value: number) => void }): VNode {
  const isFiller = value === "unlimited";
  return (
    <NumberField
      {...field}
      rule="count"
      placeholder={isFiller ? "Filler" : "1"}
      value={isFiller ? undefined : value}
      onChange={onChange}
      onClear={() => onChange(1)}
    />
  );
}

/** A number that may be left out. */
export function OptionalField({
  onChange,
  ...field
}: Omit<Props, "onChange" | "onClear"> & { onChange: (value: number | undefined) => void }): VNode {
  return <NumberField {...field} onChange={onChange} onClear={() => onChange(undefined)} />;
}
