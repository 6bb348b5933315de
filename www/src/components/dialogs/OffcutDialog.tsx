import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { inWorker } from "../../files/client";
import type { DrawingReading } from "../../files/reading";
import { addPlates } from "../../project/edits";
import { measured } from "../../project/figures";
import { countText, sizeText } from "../../project/numbers";
import type { PackedFile } from "../../project/project";
import { closeDialog } from "../../state/dialogs";
import { editSetup } from "../../state/shop";
import { job, units } from "../../state/store";
import { Button } from "../controls/buttons";
import { MaterialField } from "../controls/MaterialField";
import { Notice } from "../controls/Notice";
import { Thumbnail } from "../controls/Picture";
import { SourceUnits } from "../controls/SourceUnits";
import { useCommand } from "../controls/use-command";
import { Dialog } from "./Dialog";

/** Enough to tell whether the units are right. */
const MOST_SHOWN = 8;

/** Adds each closed shape of some drawings to the plates, as an offcut. */
export function OffcutDialog({ files }: { files: PackedFile[] }): VNode {
  const [sourceUnits, setSourceUnits] = useState<string>();
  const material = useSignal(job.peek().plates.at(-1)?.material);
  const [drawings, setDrawings] = useState<DrawingReading[]>([]);
  const { busy, fault, run } = useCommand();
  useEffect(() => {
    const read = (file: PackedFile): Promise<DrawingReading> =>
      inWorker("drawingOf", [{ ...file, settings: { sourceUnits } }, units.peek()]);
    setDrawings([]);
    run(async () => setDrawings(await Promise.all(files.map(read))));
  }, [sourceUnits]);

  const shapes = drawings.flatMap(({ parts }) => parts);
  const add = (): void => {
    const plates = shapes.map(({ id, outline, holes, quantity = 1 }) => ({
      id,
      outline,
      holes,
      quantity,
      material: material.peek(),
    }));
    editSetup(addPlates(plates));
    closeDialog();
  };
  const actions = (
    <Button class="primary" disabled={busy || shapes.length === 0} onClick={add}>
      Add {shapes.length > 1 ? countText(shapes.length, "offcut") : "offcut"}
    </Button>
  );
  return (
    <Dialog title="Offcut from a drawing" actions={actions}>
      <div class="form">
        {fault !== undefined && <Notice kind="error">{fault}</Notice>}
        <div class="row even">
          <SourceUnits pixels value={sourceUnits} assumed={drawings[0]?.sourceUnits ?? "…"} onChange={setSourceUnits} />
          <MaterialField of="the offcut" value={material.value} onChange={(name) => (material.value = name)} />
        </div>
        {shapes.slice(0, MOST_SHOWN).map((shape, index) => (
          <div key={index} class="row">
            <Thumbnail shape={{ outline: shape.outline, holes: shape.holes }} size={56} />
            <strong class="clipped grows">{shape.id}</strong>
            <span class="muted">{sizeText(measured(shape), units.value)}</span>
          </div>
        ))}
        {drawings.flatMap(({ warnings }, index) =>
          warnings.map(({ message }) => (
            <Notice key={`${index} ${message}`} kind="warning">
              {files[index]?.name}: {message}
            </Notice>
          )),
        )}
      </div>
    </Dialog>
  );
}
