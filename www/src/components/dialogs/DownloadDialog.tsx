import { signal } from "@preact/signals";
import { CircleAlert, Download, FolderArchive, History, Printer, Save, Sheet, TriangleAlert } from "lucide-preact";
import type { WriteOptions } from "nestwright/io";
import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { type CutFormat, downloadAll, downloadPlate, downloadReport } from "../../export/downloads";
import { totalsOf } from "../../project/figures";
import { countText } from "../../project/numbers";
import { violationText } from "../../project/violation-text";
import { dialog } from "../../state/dialogs";
import { messageOf } from "../../state/notices";
import { stop } from "../../state/run";
import { saveProject } from "../../state/shortcuts";
import { layout, outOfDate, plateIndex, project, running, showPlate, units } from "../../state/store";
import { checked, violations } from "../../state/violations";
import { Button } from "../controls/buttons";
import { Check, Segmented, Select } from "../controls/choices";
import { Dialog } from "./Dialog";

const FORMATS = [
  ["dxf", "DXF"],
  ["svg", "SVG"],
] as const;
const EXTRAS = [
  ["marks", "Marks and bend lines"],
  ["labels", "Part names"],
  ["plate", "Plate outline"],
  ["remnant", "Cut off the remnant"],
] as const;

const format = signal<CutFormat>("dxf");
const extras = signal<WriteOptions>({ marks: true, labels: true, plate: true });

function Caution({
  icon: Icon,
  kind,
  children,
}: {
  icon: typeof History;
  kind: "warning" | "error";
  children: string;
}): VNode {
  return (
    <div class={`notice ${kind}`} role="alert">
      <Icon size={16} aria-hidden="true" />
      <p>{children}</p>
    </div>
  );
}

export function DownloadDialog(): VNode | null {
  const [despite, setDespite] = useState(false);
  const [busy, setBusy] = useState(false);
  const [fault, setFault] = useState<string>();
  // The files of one order must all come from one layout.
  useEffect(stop, []);

  const nested = layout.value;
  if (!nested) return null;
  const { name } = project.value;
  const { plates } = nested.result;
  const { unplaced } = totalsOf(nested.job, nested.result);
  const [violation] = violations.value;
  const waiting = busy || running.value || !checked.value;
  const blocked = waiting || (violation !== undefined && !despite);
  const run = (write: () => Promise<void>) => (): void => {
    setBusy(true);
    setFault(undefined);
    write()
      .catch((error: unknown) => setFault(messageOf(error)))
      .finally(() => setBusy(false));
  };

  return (
    <Dialog title="Download">
      <div class="form">
        {fault !== undefined && (
          <Caution icon={CircleAlert} kind="error">
            {fault}
          </Caution>
        )}
        {outOfDate.value && (
          <Caution icon={History} kind="warning">
            This layout is from before your last changes to the job.
          </Caution>
        )}
        {unplaced > 0 && (
          <Caution
            icon={TriangleAlert}
            kind="warning"
          >{`This layout leaves out ${countText(unplaced, "part")}.`}</Caution>
        )}
        {violation && (
          <Caution
            icon={CircleAlert}
            kind="error"
          >{`This layout breaks the job’s rules. ${violationText(violation, units.value)}`}</Caution>
        )}
        {violation && (
          <Check checked={despite} onChange={setDespite}>
            Download it all the same
          </Check>
        )}

        <div class="row">
          <h3 class="grows">Cut files</h3>
          <Segmented
            label="Format"
            value={format.value}
            options={FORMATS}
            onChange={(chosen) => (format.value = chosen)}
          />
        </div>
        <div class="row wraps">
          {EXTRAS.map(([key, text]) => (
            <Check
              key={key}
              checked={extras.value[key] ?? false}
              onChange={(on) => (extras.value = { ...extras.value, [key]: on })}
            >
              {text}
            </Check>
          ))}
          {format.value === "dxf" && (
            <Check
              checked={extras.value.dxfVersion === "R12"}
              onChange={(on) => (extras.value = { ...extras.value, dxfVersion: on ? "R12" : undefined })}
            >
              R12, for old machines
            </Check>
          )}
        </div>
        <div class="row even">
          {plates.length > 1 && (
            <Select
              label="Plate"
              value={String(plateIndex.value)}
              options={plates.map((_, index) => [String(index), `Plate ${index + 1} of ${plates.length}`])}
              onChange={(index) => showPlate(Number(index))}
            />
          )}
          <Button
            class={plates.length > 1 ? "" : "primary"}
            icon={Download}
            disabled={blocked}
            onClick={run(() => downloadPlate(name, nested, plateIndex.value, format.value, extras.value))}
          >
            This plate
          </Button>
          <Button
            class={plates.length > 1 ? "primary" : ""}
            icon={FolderArchive}
            disabled={blocked}
            onClick={run(() => downloadAll(name, nested, format.value, extras.value))}
          >
            All in a ZIP
          </Button>
        </div>

        <h3 class="divided">For the office</h3>
        <div class="row even">
          <Button icon={Printer} disabled={waiting} onClick={() => (dialog.value = { kind: "report" })}>
            Printable report
          </Button>
          <Button icon={Sheet} disabled={waiting} onClick={run(() => downloadReport(name, nested))}>
            CSV report
          </Button>
          <Button icon={Save} onClick={saveProject}>
            Project file
          </Button>
        </div>
      </div>
    </Dialog>
  );
}
