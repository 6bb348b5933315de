import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { inWorker } from "../../files/client";
import type { ListReading } from "../../files/reading";
import { columnsFault } from "../../project/columns";
import { countText } from "../../project/numbers";
import type { DrawingSettings } from "../../project/project";
import type { ColumnsQuestion } from "../../state/dialogs";
import { messageOf } from "../../state/notices";
import { units } from "../../state/store";
import { Button } from "../controls/buttons";
import { Notice } from "../controls/Notice";
import { SourceUnits } from "../controls/SourceUnits";
import { ColumnTable } from "./ColumnTable";
import { Dialog } from "./Dialog";
import { ListParts } from "./ListParts";

/** Asks which column is which, of a list whose titles are not known, and shows the parts that the answer gives. */
export function ColumnsDialog({
  question: { source, preview, drawings, answer },
}: {
  question: ColumnsQuestion;
}): VNode {
  const [settings, setSettings] = useState<DrawingSettings>({ ...source.settings, columns: preview.columns });
  const [outcome, setOutcome] = useState<{ of?: DrawingSettings; list?: ListReading; fault?: string }>({});
  const { columns = [], sourceUnits } = settings;
  const lack = columnsFault(columns);
  useEffect(() => {
    if (lack) return undefined;
    let wanted = true;
    inWorker("listOf", [{ ...source, settings }, units.peek(), drawings]).then(
      (list) => wanted && setOutcome({ of: settings, list }),
      (error: unknown) => wanted && setOutcome({ of: settings, fault: messageOf(error) }),
    );
    return () => void (wanted = false);
  }, [settings]);

  const { list, fault } = lack ? {} : outcome;
  const count = list ? list.found.length + list.named.length : 0;
  const actions = (
    <Button class="primary" disabled={count === 0 || outcome.of !== settings} onClick={() => answer(settings)}>
      Add {count > 0 ? countText(count, "part") : "parts"}
    </Button>
  );
  return (
    <Dialog title={`Columns of ${source.name}`} class="wide" actions={actions}>
      <div class="form">
        <p class="muted">This list’s titles are not known. {lack ?? "Check the parts below."}</p>
        <ColumnTable
          preview={preview}
          columns={columns}
          offersFile={drawings.length > 0}
          onChange={(chosen) => setSettings({ ...settings, columns: chosen })}
        />
        <SourceUnits
          value={sourceUnits}
          assumed={units.value}
          onChange={(unit) => setSettings({ ...settings, sourceUnits: unit })}
        />
        {fault !== undefined && <Notice kind="error">{fault}</Notice>}
        {list && list.found.length > 0 && <ListParts parts={list.found.map(({ part }) => part)} />}
      </div>
    </Dialog>
  );
}
