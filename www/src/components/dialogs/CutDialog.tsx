import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { countText, sizeText } from "../../project/numbers";
import { claimName, idsOf, type Layout } from "../../project/project";
import { nestKey, offcutOf, platesTaken, remnantsOf, reverseCut } from "../../shop/cut-job";
import { current } from "../../shop/stock";
import { closeDialog } from "../../state/dialogs";
import { notify } from "../../state/notices";
import { isCut, listedStock, markCut, stock } from "../../state/shop";
import { editShop } from "../../state/shop-storage";
import { layout, project, units } from "../../state/store";
import { checked } from "../../state/violations";
import { Button } from "../controls/buttons";
import { Check } from "../controls/choices";
import { Notice } from "../controls/Notice";
import { Table } from "../controls/Table";
import { useCommand } from "../controls/use-command";
import { Dialog } from "./Dialog";

/** A remnant under this share of its plate is seldom worth its place on the rack, so it starts unticked. */
const WORTH_KEEPING = 0.08;

function PlatesTaken({ nested }: { nested: Layout }): VNode {
  const rows = platesTaken(nested).map(([plate, count]) => ({ ...current(stock.value, plate), count }));
  const leftText = ({ quantity, count }: (typeof rows)[number]): string | number =>
    typeof quantity !== "number" ? "No limit" : quantity >= count ? quantity - count : `${count - quantity} short`;
  return (
    <Table
      caption="Taken from stock"
      rows={rows}
      columns={[
        { title: "Plate", cell: ({ id }) => id },
        { title: "Used", figure: true, cell: ({ count }) => count },
        { title: "Left", figure: true, cell: leftText },
      ]}
    />
  );
}

function Booking({ nested }: { nested: Layout }): VNode {
  const remnants = remnantsOf(nested);
  const [ticks, setTicks] = useState<Record<number, boolean>>({});
  const [trueShape, setTrueShape] = useState(false);
  const { busy, fault, run } = useCommand();
  const kept = remnants.filter(({ run, share }) => ticks[run.number] ?? share >= WORTH_KEEPING).map(({ run }) => run);
  const book = async (): Promise<void> => {
    const taken = idsOf(listedStock.peek());
    const name = (): string => claimName(`Offcut of ${project.peek().name}`, taken);
    markCut(await Promise.all(kept.map((one) => offcutOf(nested, one, name(), trueShape))));
    const offcuts = kept.reduce((sum, { count }) => sum + count, 0);
    notify(
      "info",
      `Took ${countText(nested.result.plates.length, "plate")} from stock${offcuts > 0 ? `, and added ${countText(offcuts, "offcut")}` : ""}.`,
    );
    closeDialog();
  };
  const actions = (
    <Button class="primary" disabled={busy || !checked.value} onClick={() => run(book)}>
      Update the stock
    </Button>
  );
  return (
    <Dialog title="This job is cut" actions={actions}>
      <div class="form">
        {fault !== undefined && <Notice kind="error">{fault}</Notice>}
        <PlatesTaken nested={nested} />
        <h3>Offcuts to keep</h3>
        {remnants.length === 0 && <p class="muted">No plate leaves a remnant.</p>}
        <div class="offcuts">
          {remnants.map(({ run: one }) => (
            <Check
              key={one.number}
              checked={kept.includes(one)}
              onChange={(on) => setTicks({ ...ticks, [one.number]: on })}
            >
              {one.nested.remnant && sizeText(one.nested.remnant, units.value)}
              <span class="muted clipped">
                {one.count} from layout {one.number}, {one.nested.plate}
              </span>
            </Check>
          ))}
        </div>
        {remnants.length > 0 && !nested.job.guillotine && (
          <Check checked={trueShape} onChange={setTrueShape}>
            Keep their true shape, not only the clear rectangle
          </Check>
        )}
      </div>
    </Dialog>
  );
}

function Booked({ nested }: { nested: Layout }): VNode {
  const reverse = (): void => {
    closeDialog();
    editShop(reverseCut(nestKey(nested)));
  };
  return (
    <Dialog title="Marked as cut" actions={<Button onClick={reverse}>It was not cut</Button>}>
      <p>
        This nest’s plates have been taken from the stock, and its offcuts added. If that was a mistake, both can be put
        back.
      </p>
    </Dialog>
  );
}

export function CutDialog(): VNode | null {
  const nested = layout.value;
  if (!nested) return null;
  return isCut.peek() ? <Booked nested={nested} /> : <Booking nested={nested} />;
}
