import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { closeDialog } from "../../state/dialogs";
import { PASTED, takeList } from "../../state/intake";
import { units } from "../../state/store";
import { Button } from "../controls/buttons";
import { Notice } from "../controls/Notice";
import { SourceUnits } from "../controls/SourceUnits";
import { useCommand } from "../controls/use-command";
import { Dialog } from "./Dialog";

const SAMPLE = "Name\tLength\tWidth\tQty\tMaterial\nDoor\t716\t596\t8\tOak\nShelf\t564\t300\t12\tMDF";

export function PasteDialog(): VNode {
  const [text, setText] = useState("");
  const [sourceUnits, setSourceUnits] = useState<string>();
  const { busy, fault, run } = useCommand();
  const add = async (): Promise<void> => {
    await takeList(new File([text], PASTED), { sourceUnits });
    closeDialog();
  };
  const actions = (
    <Button class="primary" disabled={busy || text.trim() === ""} onClick={() => run(add)}>
      Add parts
    </Button>
  );
  return (
    <Dialog title="Paste rows" actions={actions}>
      <form class="form">
        <p class="muted">Copy the rows from your spreadsheet, with their titles, and paste them here.</p>
        <textarea
          class="code rows"
          aria-label="Rows"
          wrap="off"
          spellcheck={false}
          placeholder={SAMPLE}
          value={text}
          onInput={({ currentTarget }) => setText(currentTarget.value)}
        />
        <SourceUnits value={sourceUnits} assumed={units.value} onChange={setSourceUnits} />
        {fault !== undefined && <Notice kind="error">{fault}</Notice>}
      </form>
    </Dialog>
  );
}
