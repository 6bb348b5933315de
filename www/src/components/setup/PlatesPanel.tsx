import { computed } from "@preact/signals";
import { leftover, type Plate, type Units } from "nestwright";
import type { VNode } from "preact";
import { addPlates } from "../../project/edits";
import { jobFor } from "../../project/task";
import { jobIn } from "../../project/units";
import { takeOffcuts } from "../../state/intake";
import { attempt } from "../../state/notices";
import { edit, hasPlates, job, layout, plateIndex, running, units } from "../../state/store";
import { pickFiles } from "../controls/buttons";
import { Menu, type MenuItem } from "../controls/Menu";
import { PlateCard } from "./PlateCard";

const STOCK: Record<Units, { sheets: [number, number][]; rolls: number[] }> = {
  mm: {
    sheets: [
      [600, 400],
      [2000, 1000],
      [2440, 1220],
      [2500, 1250],
      [3000, 1500],
      [4000, 2000],
    ],
    rolls: [1000, 1500],
  },
  in: {
    sheets: [
      [48, 24],
      [48, 48],
      [60, 60],
      [96, 48],
      [120, 60],
      [144, 72],
    ],
    rolls: [48, 60],
  },
};

const canKeepLeftover = computed(() => hasPlates.value && !running.value);

function add(plate: Plate): void {
  const margin = job.peek().plates.at(-1)?.margin;
  edit(addPlates([{ ...(typeof margin === "number" && { margin }), ...plate }]));
}

async function keepLeftover(): Promise<void> {
  const nested = layout.peek();
  if (!nested) return;
  const plate = await leftover(jobFor(nested.task, nested.job), nested.result, plateIndex.peek());
  edit(addPlates(jobIn(units.peek(), { ...nested.job, parts: [], plates: [plate] }).plates));
}

export function PlatesPanel(): VNode {
  const { plates } = job.value;
  const unit = units.value;
  const items: MenuItem[] = [
    ...STOCK[unit].sheets.map(([width, height]) => ({
      text: `${width} × ${height} ${unit}`,
      detail: "sheet",
      run: () => add({ id: "Sheet", width, height }),
    })),
    ...STOCK[unit].rolls.map((height, index) => ({
      text: `${height} ${unit} wide`,
      detail: "roll",
      divided: index === 0,
      run: () => add({ id: "Roll", height }),
    })),
    { text: "Offcut from a drawing…", divided: true, run: () => pickFiles(".dxf,.svg", takeOffcuts) },
    ...(canKeepLeftover.value
      ? [{ text: `What is left of plate ${plateIndex.value + 1}`, run: () => void attempt(keepLeftover) }]
      : []),
  ];
  const priced = plates.filter(({ cost }) => cost !== undefined).length;
  return (
    <section class="panel" aria-labelledby="plates-heading">
      <div class="panel-heading">
        <h2 id="plates-heading">Plates</h2>
        <span />
        <Menu label="Add plate" items={items} />
      </div>
      <ul>
        {plates.map((plate, index) => (
          <PlateCard key={index} plate={plate} />
        ))}
      </ul>
      {plates.length === 0 && <p class="hint">Add a sheet, a roll or an offcut to nest on.</p>}
      {priced > 0 && priced < plates.length && (
        <p class="hint caution">Give every plate a cost, or none. A plate without one counts its area as its cost.</p>
      )}
    </section>
  );
}
