import type { VNode } from "preact";
import { REASONS, totalsOf } from "../../project/figures";
import { countText, lengthText, percentText, sizeText } from "../../project/numbers";
import { type Layout, unitsOf } from "../../project/project";
import { isRoll } from "../../project/task";
import { layout } from "../../state/store";
import { FillDetails } from "./FillDetails";
import { Plot } from "./Plot";

/** The most rows of unplaced parts or warnings; the report lists all. */
const MOST_ROWS = 50;

export function Summary({ nested: { job, result } }: { nested: Layout }): VNode {
  const { placed, unplaced, utilization, cost } = totalsOf(job, result);
  const last = result.plates.at(-1);
  const onRoll = job.plates.some((plate) => plate.id === last?.plate && isRoll(plate));
  const unit = unitsOf(job);
  return (
    <dl class="summary">
      <div class="headline" title="The parts' area over the plates', not counting the last plate's remnant">
        <dt>Utilisation</dt>
        <dd data-testid="utilization">{percentText(utilization)}</dd>
      </div>
      <div>
        <dt>Placed</dt>
        <dd data-testid="placed" class={unplaced > 0 ? "caution" : undefined}>
          {unplaced > 0 ? `${placed} of ${placed + unplaced}` : placed}
        </dd>
      </div>
      <div>
        <dt>{cost === undefined ? "Plates" : "Plates · cost"}</dt>
        <dd data-testid="plates">
          {result.plates.length}
          {cost !== undefined && ` · ${cost.toFixed(Number.isInteger(cost) ? 0 : 2)}`}
        </dd>
      </div>
      <div>
        <dt>{onRoll ? "Roll used" : "Remnant"}</dt>
        <dd>
          {last && onRoll
            ? `${lengthText(last.usedWidth, unit)} ${unit}`
            : last?.remnant
              ? sizeText(last.remnant, unit)
              : "None"}
        </dd>
      </div>
    </dl>
  );
}

function Leftovers({ nested: { result } }: { nested: Layout }): VNode | null {
  const { unplaced, warnings } = result;
  if (unplaced.length + warnings.length === 0) return null;
  const hidden = Math.max(0, unplaced.length - MOST_ROWS);
  return (
    <div class="leftovers" role="group" aria-label="Unplaced parts and warnings" tabIndex={0}>
      <h3 class="caption">{unplaced.length > 0 ? "Not placed" : "Warnings"}</h3>
      <ul>
        {unplaced.slice(0, MOST_ROWS).map(({ part, quantity, reason }) => (
          <li key={part + reason}>
            <strong class="clipped">
              {quantity} × {part}
            </strong>{" "}
            <span class="caution">{REASONS[reason]}</span>
          </li>
        ))}
        {hidden > 0 && <li class="muted">And {countText(hidden, "more part")}, listed in the report</li>}
        {warnings.slice(0, MOST_ROWS).map(({ message }) => (
          <li key={message} class="muted">
            {message}
          </li>
        ))}
      </ul>
    </div>
  );
}

export function Results(): VNode {
  const nested = layout.value;
  return (
    <div class="results">
      {nested ? (
        <>
          <Summary nested={nested} />
          <Plot history={nested.history} />
          <Leftovers nested={nested} />
          {nested.task.call !== "autoNest" && <FillDetails nested={nested} />}
        </>
      ) : (
        <p class="hint">Utilisation, plates and any unplaced parts appear here.</p>
      )}
    </div>
  );
}
