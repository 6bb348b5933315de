import type { VNode } from "preact";
import { Select } from "./choices";

const LENGTHS = [
  ["mm", "Millimetres"],
  ["cm", "Centimetres"],
  ["m", "Metres"],
  ["in", "Inches"],
  ["ft", "Feet"],
] as const;

const PIXELS = [
  ["px", "Pixels (96 to the inch)"],
  ["pt", "Points (72 to the inch)"],
  ["90dpi", "Pixels (90 to the inch)"],
  ["150dpi", "Pixels (150 to the inch)"],
  ["300dpi", "Pixels (300 to the inch)"],
  ["600dpi", "Pixels (600 to the inch)"],
] as const;

interface Props {
  value: string | undefined;
  /** The unit that applies while none is chosen. */
  assumed: string;
  pixels?: boolean;
  /** The unit that the reader proposes for a drawing at a scale, such as "2mm". */
  scale?: string;
  onChange: (unit: string | undefined) => void;
}

/** The unit that a file's numbers are in. */
export function SourceUnits({ value, assumed, pixels, scale, onChange }: Props): VNode {
  const usual = [...LENGTHS, ...(pixels ? PIXELS : [])];
  const others = [...new Set([scale, value])].flatMap((unit) =>
    unit === undefined || usual.some(([known]) => known === unit) ? [] : [[unit, `${unit} to a drawn unit`] as const],
  );
  return (
    <Select<string>
      caption="Source units"
      label="Source units"
      value={value ?? ""}
      options={[["", value ? "Automatic" : `Automatic (${assumed})`], ...others, ...usual]}
      onChange={(unit) => onChange(unit || undefined)}
    />
  );
}
