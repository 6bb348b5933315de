import { Pin, PinOff, Play, RotateCcw, RotateCw } from "lucide-preact";
import type { PlateView } from "nestwright/view";
import type { VNode } from "preact";
import { countText, lengthText } from "../../project/numbers";
import { lockedHere, pinCount, pinnedHere, pinSelected, unpinAll } from "../../state/adjust";
import { start } from "../../state/run";
import { running, selected, shownPlate } from "../../state/store";
import { dragged } from "../../state/violations";
import { Button, IconButton } from "../controls/buttons";

function pinAndNest(): void {
  pinSelected(true);
  start();
}

/** What can be done with the selected part, or with the pins when none is selected. */
export function SelectionBar({ view }: { view: PlateView | undefined }): VNode | null {
  if (running.value) return null;
  const index = selected.value;
  const placement = index === undefined ? undefined : (dragged.value?.placement ?? shownPlate.value?.placements[index]);
  if (index === undefined || !placement) {
    if (pinCount.value === 0) return null;
    return (
      <div class="selection floating" role="group" aria-label="Pins">
        <span>{countText(pinCount.value, "part")} pinned</span>
        <Button class="quiet" icon={PinOff} onClick={unpinAll}>
          Unpin all
        </Button>
        <Button class="quiet" icon={Play} onClick={start}>
          Nest the rest
        </Button>
      </div>
    );
  }

  const pinned = pinnedHere.value.includes(index);
  return (
    <div class="selection floating" role="group" aria-label="Selected part">
      <strong class="clipped" aria-live="polite">
        {placement.part}
      </strong>
      <span class="angle muted">{lengthText(placement.rotation, "mm")}°</span>
      {lockedHere.value.includes(index) ? (
        <span class="muted">Fixed by the job</span>
      ) : (
        <>
          <IconButton icon={RotateCcw} label="Turn left" onClick={() => view?.turn(90)} />
          <IconButton icon={RotateCw} label="Turn right" onClick={() => view?.turn(-90)} />
          <Button class="quiet" icon={pinned ? PinOff : Pin} onClick={pinSelected}>
            {pinned ? "Unpin" : "Pin"}
          </Button>
          <Button
            class="quiet"
            icon={Play}
            title="Keep this part and the other pinned ones where they are"
            onClick={pinAndNest}
          >
            Nest the rest
          </Button>
        </>
      )}
    </div>
  );
}
