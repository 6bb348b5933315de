import { Trash2 } from "lucide-preact";
import type { ListColumn, ListPreview } from "nestwright/io";
import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { inWorker } from "../../files/client";
import { columnsFault } from "../../project/columns";
import { removeDrawing } from "../../project/drawings";
import { idsOf, type SourceDrawing } from "../../project/project";
import { closeDialog } from "../../state/dialogs";
import { readListSource } from "../../state/reread";
import { edit, project, units } from "../../state/store";
import { Button } from "../controls/buttons";
import { Notice } from "../controls/Notice";
import { SourceUnits } from "../controls/SourceUnits";
import { ColumnTable } from "./ColumnTable";
import { Dialog } from "./Dialog";
import { ListParts } from "./ListParts";
import { SourceNotices } from "./SourceNotices";
import { useSource } from "./use-source";

/** The choice is taken only once it can give parts, since moving a role to another column may take two steps. */
function Columns({
  source,
  onChange,
}: {
  source: SourceDrawing;
  onChange: (columns: ListColumn[]) => void;
}): VNode | null {
  const [preview, setPreview] = useState<ListPreview>();
  const [chosen, setChosen] = useState(source.settings.columns);
  // If it cannot be shown, it cannot be read either, and the dialog says why.
  useEffect(
    () => void inWorker("previewOf", [{ name: source.name, data: source.data }]).then(setPreview, () => undefined),
    [],
  );
  if (!preview) return null;
  const columns = chosen ?? preview.columns;
  const choose = (next: ListColumn[]): void => {
    setChosen(next);
    if (!columnsFault(next)) onChange(next);
  };
  return (
    <>
      <ColumnTable preview={preview} columns={columns} offersFile={false} onChange={choose} />
      {columnsFault(columns) && (
        <Notice kind="warning">{columnsFault(columns)} Until then the parts stay as they are.</Notice>
      )}
    </>
  );
}

/** A parts list's columns, and the units of its sizes. */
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
    <Dialog title={source.name} class="wide" actions={actions}>
      <div class="form">
        <SourceNotices source={source} reading={reading} fault={fault} onAccept={() => read((now) => now)} />
        <Columns source={source} onChange={(columns) => read((now) => ({ ...now, columns }))} />
        <SourceUnits
          value={source.settings.sourceUnits}
          assumed={source.assumedUnits ?? units.value}
          onChange={(sourceUnits) => read((now) => ({ ...now, sourceUnits }))}
        />
        <p class="muted">A size or a column that names its own unit keeps it.</p>
        <ListParts parts={parts} />
        {reading?.warnings.map(({ message }) => (
          <Notice key={message} kind="warning">
            {message}
          </Notice>
        ))}
      </div>
    </Dialog>
  );
}
