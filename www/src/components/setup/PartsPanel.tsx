import { FileUp, Shapes, SlidersHorizontal, TriangleAlert } from "lucide-preact";
import { Fragment, type VNode } from "preact";
import { useState } from "preact/hooks";
import { countText } from "../../project/numbers";
import type { SourceDrawing } from "../../project/project";
import { dialog } from "../../state/dialogs";
import { reading, takeFiles } from "../../state/intake";
import { project } from "../../state/store";
import { Button, pickFiles } from "../controls/buttons";
import { PartColumns } from "./PartColumns";
import { PartRow } from "./PartRow";

/** Rows are added this many at a time: a drawing can hold thousands of different parts. */
const PAGE = 100;

export function pickParts(): void {
  pickFiles(".dxf,.svg,.csv,.xlsx,.tsv,.txt,.json", takeFiles);
}

function DrawingHeading({ drawing, index }: { drawing: SourceDrawing; index: number }): VNode {
  return (
    <li class="drawing-heading">
      <button
        type="button"
        title="Units, layers and warnings"
        onClick={() => (dialog.value = { kind: "drawing", index })}
      >
        <span class="clipped">{drawing.name}</span>
        {drawing.parts.length === 0 && <span class="muted">no parts</span>}
        {drawing.warnings > 0 && (
          <span class="badge warning">
            <TriangleAlert size={12} aria-hidden="true" /> {countText(drawing.warnings, "warning")}
          </span>
        )}
        <SlidersHorizontal size={14} aria-hidden="true" />
      </button>
    </li>
  );
}

export function PartsPanel(): VNode {
  const [shown, setShown] = useState(PAGE);
  const { job, drawings } = project.value;
  const { parts } = job;
  const copies = parts.reduce((sum, { quantity = 1 }) => sum + (quantity === "unlimited" ? 0 : quantity), 0);
  const sources = new Map(drawings.flatMap((drawing) => drawing.parts.map(({ id }) => [id, drawing])));
  const sourceAt = (index: number): SourceDrawing | undefined => sources.get(parts[index]?.id ?? "\0");

  return (
    <section class="panel parts" aria-labelledby="parts-heading">
      <div class="panel-heading">
        <h2 id="parts-heading">Parts</h2>
        <span class="muted" title="Copies wanted">
          {copies > 0 && copies}
        </span>
        <Button icon={FileUp} onClick={pickParts}>
          Add files
        </Button>
        <Button icon={Shapes} title="Type a rectangle or a disc" onClick={() => (dialog.value = { kind: "shape" })}>
          Shape
        </Button>
      </div>
      <div class="panel-body">
        {parts.length > 0 && <PartColumns />}
        <ul>
          {drawings.map(
            (drawing, index) =>
              drawing.parts.length === 0 && <DrawingHeading key={index} drawing={drawing} index={index} />,
          )}
          {parts.slice(0, shown).map((part, index) => {
            const source = sourceAt(index);
            return (
              <Fragment key={index}>
                {source && source !== sourceAt(index - 1) && (
                  <DrawingHeading drawing={source} index={drawings.indexOf(source)} />
                )}
                <PartRow part={part} index={index} />
              </Fragment>
            );
          })}
        </ul>
        {parts.length > shown && (
          <p class="hint">
            <Button onClick={() => setShown(shown + PAGE)}>Show more ({parts.length - shown} left)</Button>
          </p>
        )}
        <p class="hint" role="status">
          {reading.value
            ? `Reading ${reading.value}…`
            : "Drop DXF, SVG, CSV, Excel or job files anywhere, or paste cells. They stay on this device."}
        </p>
      </div>
    </section>
  );
}
