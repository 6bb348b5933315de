import { SquareDashed, X } from "lucide-preact";
import type { Plate, SideMargins } from "nestwright";
import type { VNode } from "preact";
import { changePlate, removePlate } from "../../project/edits";
import { measured } from "../../project/figures";
import { countText, sizeText } from "../../project/numbers";
import { isRoll } from "../../project/task";
import { edit, units } from "../../state/store";
import { Button, IconButton } from "../controls/buttons";
import { NameField } from "../controls/NameField";
import { NumberField, QuantityField } from "../controls/NumberField";
import { Thumbnail } from "../controls/Picture";

const SIDES = [
  ["left", "Left"],
  ["right", "Right"],
  ["bottom", "Bottom"],
  ["top", "Top"],
] as const;

export function PlateCard({ plate }: { plate: Plate }): VNode {
  const { id, outline, margin = 0, fixed = [] } = plate;
  const change = (changed: Partial<Plate>): void => edit(changePlate(id, changed));
  const named = (caption: string): { caption: string; label: string } => ({ caption, label: `${caption} of ${id}` });
  const kind = outline ? "Offcut" : isRoll(plate) ? "Roll" : "Sheet";
  const sides = typeof margin === "number" ? undefined : margin;
  const toggled: number | SideMargins =
    typeof margin === "number"
      ? { left: margin, right: margin, bottom: margin, top: margin }
      : Math.max(...SIDES.map(([side]) => margin[side] ?? 0));

  return (
    <li class="plate">
      <div class="row">
        <NameField kind="plate" id={id} />
        {!id.startsWith(kind) && <span class="badge">{kind}</span>}
        {!outline && (
          <IconButton
            icon={SquareDashed}
            label={`A margin for each side of ${id}`}
            title="A margin for each side"
            pressed={sides !== undefined}
            onClick={() => change({ margin: toggled })}
          />
        )}
        <IconButton icon={X} label={`Remove plate ${id}`} title="Remove" onClick={() => edit(removePlate(id))} />
      </div>
      {outline ? (
        <div class="row">
          <Thumbnail shape={{ outline, holes: plate.holes }} size={56} />
          <span class="muted">{sizeText(measured({ outline, holes: plate.holes }), units.value)}</span>
        </div>
      ) : (
        <div class="row even">
          {!isRoll(plate) && (
            <NumberField
              {...named("Length")}
              length
              rule="size"
              value={plate.width}
              onChange={(width) => change({ width })}
            />
          )}
          <NumberField
            {...named("Width")}
            length
            rule="size"
            value={plate.height}
            onChange={(height) => change({ height })}
          />
        </div>
      )}
      <div class="row even">
        {typeof margin === "number" && (
          <NumberField
            {...named("Margin")}
            length
            rule="gap"
            value={margin}
            onChange={(margin) => change({ margin })}
          />
        )}
        <QuantityField
          {...named("Stock")}
          title="How many you have. Leave it empty for no limit."
          value={plate.quantity ?? (fixed.length > 0 ? 1 : "unlimited")}
          onChange={(quantity) => change({ quantity })}
        />
        <NumberField
          {...named("Cost")}
          title="The price of one. Leave it empty to go by area."
          placeholder="by area"
          rule="gap"
          value={plate.cost}
          onChange={(cost) => change({ cost })}
          onClear={() => change({ cost: undefined })}
        />
      </div>
      {sides && <span class="caption margins">Margins ({units.value})</span>}
      {sides && (
        <div class="row even">
          {SIDES.map(([side, caption]) => (
            <NumberField
              key={side}
              caption={caption}
              label={`${caption} margin of ${id}`}
              suffix=""
              length
              rule="gap"
              value={sides[side] ?? 0}
              onChange={(value) => change({ margin: { ...sides, [side]: value } })}
            />
          ))}
        </div>
      )}
      {fixed.length > 0 && (
        <div class="row">
          <span class="muted grows">{countText(fixed.length, "fixed part")}</span>
          <Button onClick={() => change({ fixed: undefined, quantity: plate.quantity ?? 1 })}>Release</Button>
        </div>
      )}
    </li>
  );
}
