import { Printer } from "lucide-preact";
import type { Job, PlateLayout } from "nestwright";
import { drawPlate } from "nestwright/view";
import type { VNode } from "preact";
import { countsOf, measured, REASONS } from "../../project/figures";
import { countText, fieldText, percentText, sizeText } from "../../project/numbers";
import { unitsOf } from "../../project/project";
import { layout, project } from "../../state/store";
import { printTheme } from "../../state/theme";
import { violations } from "../../state/violations";
import { Button } from "../controls/buttons";
import { Picture } from "../controls/Picture";
import { Summary } from "../nest/Results";
import { Dialog } from "./Dialog";

const PICTURE = { width: 700, height: 380, theme: printTheme };

/** Pictures are sharp at this ratio. A report of many plates gets less, to hold its canvases to about 200 MB. */
const PRINT_RATIO = 2;
const MOST_PIXELS = 50e6;

/** The plates of a result, with those of the same layout as one: a shop cuts them from one program. */
function distinctPlates(plates: PlateLayout[]): { plate: PlateLayout; numbers: number[] }[] {
  const groups = new Map<string, { plate: PlateLayout; numbers: number[] }>();
  plates.forEach((plate, index) => {
    const key = JSON.stringify([plate.plate, plate.placements]);
    const group = groups.get(key) ?? { plate, numbers: [] };
    group.numbers.push(index + 1);
    groups.set(key, group);
  });
  return [...groups.values()];
}

function PlatePage({
  job,
  plate,
  numbers,
  pixelRatio,
}: {
  job: Job;
  plate: PlateLayout;
  numbers: number[];
  pixelRatio: number;
}): VNode {
  const counts = countsOf(plate.placements);
  const title = `${numbers.length > 1 ? "Plates" : "Plate"} ${numbers.join(", ")}`;
  return (
    <div class="report-plate">
      <h4>
        {title}{" "}
        <span class="muted">
          {plate.plate} · {countText(plate.placements.length, "part")} · {percentText(plate.utilization)} of the plate
        </span>
      </h4>
      <Picture
        {...PICTURE}
        label={`The layout of ${title}`}
        of={[plate]}
        draw={(canvas) => drawPlate(canvas, job, plate, { ...PICTURE, pixelRatio })}
      />
      <table>
        <thead>
          <tr>
            <th>Part</th>
            <th>Size</th>
            <th>{numbers.length > 1 ? "On each" : "Count"}</th>
          </tr>
        </thead>
        <tbody>
          {job.parts.map(
            (part, index) =>
              counts.has(part.id) && (
                <tr key={part.id}>
                  <td>
                    <span class="swatch" style={{ background: printTheme.partColor(index) }} />
                    {part.id}
                  </td>
                  <td>{sizeText(measured(part), unitsOf(job))}</td>
                  <td>{counts.get(part.id)}</td>
                </tr>
              ),
          )}
        </tbody>
      </table>
    </div>
  );
}

export function ReportDialog(): VNode | null {
  const nested = layout.value;
  if (!nested) return null;
  const { job, result } = nested;
  const plates = distinctPlates(result.plates);
  const pixelRatio = Math.min(PRINT_RATIO, Math.sqrt(MOST_PIXELS / (plates.length * PICTURE.width * PICTURE.height)));
  return (
    <Dialog
      title="Report"
      class="wide"
      actions={
        <Button class="primary" icon={Printer} onClick={() => print()}>
          Print
        </Button>
      }
    >
      <article class="report" data-theme="light" tabIndex={0}>
        <h3>{project.value.name}</h3>
        <p class="muted">
          {new Date().toLocaleDateString(undefined, { dateStyle: "long" })} · spacing {fieldText(job.spacing ?? 0)}{" "}
          {unitsOf(job)}
        </p>
        <Summary nested={nested} />
        {violations.value.length > 0 && (
          <p class="caution">This layout breaks the job’s rules in {countText(violations.value.length, "place")}.</p>
        )}
        {result.unplaced.length > 0 && (
          <table>
            <thead>
              <tr>
                <th>Not placed</th>
                <th>Reason</th>
                <th>Count</th>
              </tr>
            </thead>
            <tbody>
              {result.unplaced.map(({ part, reason, quantity }) => (
                <tr key={part + reason}>
                  <td>{part}</td>
                  <td>{REASONS[reason]}</td>
                  <td>{quantity}</td>
                </tr>
              ))}
            </tbody>
          </table>
        )}
        {plates.map((group) => (
          <PlatePage key={group.numbers[0]} job={job} pixelRatio={pixelRatio} {...group} />
        ))}
      </article>
    </Dialog>
  );
}
