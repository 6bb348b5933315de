import { Download, Plus, Trash2, Upload } from "lucide-preact";
import type { Plate } from "nestwright";
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { downloadShop } from "../../files/downloads";
import { priceText } from "../../project/numbers";
import { blankProject, claimName, idsOf } from "../../project/project";
import { readShop } from "../../shop/shop";
import { plateSizeText } from "../../shop/sizes";
import { dropPlate, inStock, isOffcut, keyed, keyOf, mergeShop } from "../../shop/stock";
import { keepInStock, listedStock, takeFromStock } from "../../state/shop";
import { editShop, shop } from "../../state/shop-storage";
import { job, units } from "../../state/store";
import { Button, pickFiles } from "../controls/buttons";
import { Notice } from "../controls/Notice";
import { TextField } from "../controls/TextField";
import { useCommand } from "../controls/use-command";
import { PlateDetails, PlateFields } from "../setup/PlateFields";
import { Dialog } from "./Dialog";

function detailsOf(plate: Plate): string {
  const { id, material, quantity, cost } = plate;
  return [
    isOffcut(plate) && "Offcut",
    material !== id && material,
    plateSizeText(plate, units.value),
    typeof quantity === "number" && `${quantity} left`,
    cost !== undefined && `${priceText(cost)} each`,
  ]
    .filter(Boolean)
    .join(" · ");
}

function Editor({ plate }: { plate: Plate }): VNode {
  const change = (changed: Partial<Plate>): undefined => void keepInStock([{ ...plate, ...changed }]);
  const rename = (text: string): string | undefined => (text.trim() ? change({ id: text.trim() }) : "Type a name");
  // An offcut that is gone stays on record, since a project may still list it.
  const remove = (): void => (isOffcut(plate) ? change({ quantity: 0 }) : editShop(dropPlate(plate)));
  return (
    <div class="form editor">
      <TextField caption="Name" label={`Name of ${plate.id}`} value={plate.id} onCommit={rename} />
      <PlateFields plate={plate} onChange={change} />
      <PlateDetails plate={plate} onChange={change} />
      <div class="row">
        <Button icon={Trash2} onClick={remove}>
          Remove from stock
        </Button>
      </div>
    </div>
  );
}

async function importFiles(files: File[]): Promise<void> {
  for (const file of files) editShop(mergeShop(readShop(await file.text())));
}

export function StockDialog(): VNode {
  const [edited, setEdited] = useState<string>();
  const { fault, run } = useCommand();
  const plates = listedStock.value;
  const addSheet = (): void => {
    const sheet = keyed({ ...blankProject(units.peek()).job.plates[0], id: claimName("Sheet", idsOf(plates)) });
    keepInStock([sheet]);
    setEdited(keyOf(sheet));
  };
  const actions = (
    <>
      <Button
        icon={Upload}
        title="Take in a stock file"
        onClick={() => pickFiles(".json", (files) => run(() => importFiles(files)))}
      >
        Import
      </Button>
      <Button icon={Download} title="Save the stock and the rates to a file" onClick={() => downloadShop(shop.peek())}>
        Export
      </Button>
      <span class="grows" />
      <Button icon={Plus} onClick={addSheet}>
        New sheet
      </Button>
    </>
  );
  return (
    <Dialog title="Stock" actions={actions}>
      <div class="form">
        {fault !== undefined && <Notice kind="error">{fault}</Notice>}
        {plates.length === 0 && (
          <p class="muted">
            Sheets and offcuts that you keep here can be used in every project. Marking a job as cut counts them down.
          </p>
        )}
        <ul class="entries">
          {plates.map((plate) => {
            const [key, isUsed] = [keyOf(plate), inStock(job.value.plates, plate) !== undefined];
            return (
              <li key={key}>
                <div class="row">
                  <button
                    type="button"
                    class="entry"
                    title="Edit"
                    aria-expanded={edited === key}
                    onClick={() => setEdited(edited === key ? undefined : key)}
                  >
                    <strong class="clipped">{plate.id}</strong> <span class="muted">{detailsOf(plate)}</span>
                  </button>
                  <Button disabled={isUsed || plate.quantity === 0} onClick={() => takeFromStock(plate)}>
                    {isUsed ? "In this job" : "Use"}
                  </Button>
                </div>
                {edited === key && <Editor plate={plate} />}
              </li>
            );
          })}
        </ul>
      </div>
    </Dialog>
  );
}
