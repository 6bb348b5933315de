import { Trash2 } from "lucide-preact";
import type { VNode } from "preact";
import { removeDrawing } from "../../project/drawings";
import { measured } from "../../project/figures";
import { sizeText } from "../../project/numbers";
import { idsOf } from "../../project/project";
import { closeDialog } from "../../state/dialogs";
import { readListSource } from "../../state/reread";
import { edit, project, units } from "../../state/store";
import { Button } from "../controls/buttons";
import { Notice } from "../controls/Notice";
import { SourceUnits } from "../controls/SourceUnits";
import { Table } from "../controls/Table";
import { Dialog } from "./Dialog";
import { SourceNotices } from "./SourceNotices";
import { useSource } from "./use-source";

/** Enough rows to tell whether the units are right. */
const ROWS_SHOWN = 8;

/** The units of a parts list's sizes. */
export function ListDialog({ index }: { index: number }): VNode | null {
  const [{ reading, fault }, read] = useSource(index, readListSource);
  const { job, drawings } = project.value;
  const source = drawings[index];
  if (!source) return null;
  const ids = idsOf(source.parts);
  const parts = job.parts.filter(({ id }) => ids.has(id));
  const remove = (): void => {
    closeDialog();
    edit(removeDrawing(source));
  };
  const actions = (
    <>
      <Button icon={Trash2} onClick={remove}>
        Remove list
      </Button>
      <span class="grows" />
      <Button class="primary" onClick={closeDialog}>
        Done
      </Button>
    </>
  );
  return (
    <Dialog title={source.name} actions={actions}>
      <div class="form">
        <SourceNotices source={source} reading={reading} fault={fault} onAccept={() => read((now) => now)} />
        <SourceUnits
          value={source.settings.sourceUnits}
          assumed={source.assumedUnits ?? units.value}
          onChange={(sourceUnits) => read((now) => ({ ...now, sourceUnits }))}
        />
        <p class="muted">A size or a column that names its own unit keeps it.</p>
        <Table
          caption={parts.length > ROWS_SHOWN ? `The first ${ROWS_SHOWN} of ${parts.length} parts` : "Its parts"}
          rows={parts.slice(0, ROWS_SHOWN)}
          columns={[
            { title: "Part", cell: ({ id }) => id },
            parts.some(({ material }) => material) && { title: "Material", cell: ({ material }) => material },
            { title: "Size", figure: true, cell: (part) => sizeText(measured(part), units.value) },
          ]}
        />
        {reading?.warnings.map(({ message }) => (
          <Notice key={message} kind="warning">
            {message}
          </Notice>
        ))}
      </div>
    </Dialog>
  );
}
