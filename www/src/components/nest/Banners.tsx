import { CircleAlert, History, X } from "lucide-preact";
import type { VNode } from "preact";
import { violationText } from "../../project/violation-text";
import { blockingField } from "../../state/fields";
import { canStart, failure, start } from "../../state/run";
import { outOfDate, running, showPlate, units } from "../../state/store";
import { violations } from "../../state/violations";
import { Button, IconButton } from "../controls/buttons";

/** What is wrong with the layout, over the canvas. */
export function Banners(): VNode {
  const [first, ...others] = violations.value;
  const plate = first?.plate;
  return (
    <div class="banners" aria-live="polite">
      {blockingField.value && (
        <div class="notice floating error">
          <CircleAlert size={16} aria-hidden="true" />
          <p>
            <strong>Not started.</strong> Correct “{blockingField.value}” first.
          </p>
        </div>
      )}
      {failure.value !== undefined && (
        <div class="notice floating error" data-testid="failure">
          <CircleAlert size={16} aria-hidden="true" />
          <p>
            <strong>Could not nest.</strong> {failure.value}
          </p>
          <IconButton icon={X} label="Dismiss" onClick={() => (failure.value = undefined)} />
        </div>
      )}
      {outOfDate.value && !running.value && failure.value === undefined && (
        <div class="notice floating warning">
          <History size={16} aria-hidden="true" />
          <p>The job has changed since this layout was made.</p>
          <Button disabled={!canStart.value} onClick={start}>
            Nest again
          </Button>
        </div>
      )}
      {first && (
        <div class="notice floating error" data-testid="violations">
          <CircleAlert size={16} aria-hidden="true" />
          <p>
            {violationText(first, units.value)}{" "}
            {others.length > 0 && <span class="muted">And {others.length} more.</span>}
          </p>
          {plate !== undefined && <Button onClick={() => showPlate(plate, first.placements[0])}>Select</Button>}
        </div>
      )}
    </div>
  );
}
