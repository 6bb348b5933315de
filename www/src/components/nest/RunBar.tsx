import { Play, Square, TrendingUp } from "lucide-preact";
import type { VNode } from "preact";
import { useRef } from "preact/hooks";
import { changePart, changeTask } from "../../project/edits";
import { partToFill, plateToFill } from "../../project/task";
import { phaseText } from "../../project/phases";
import { canImprove, canStart, keepImproving, start, stop } from "../../state/run";
import { edit, layout, progress, project, running } from "../../state/store";
import { Button } from "../controls/buttons";
import { Segmented, Select } from "../controls/choices";
import { NumberField, QuantityField } from "../controls/NumberField";

const CALLS = [
  ["autoNest", "Auto nest"],
  ["fill", "Fill plate"],
  ["fillExact", "Fill exact"],
] as const;
const ENDINGS = { done: "Finished", time: "Finished", steps: "Finished", abort: "Stopped" };

function Progress(): VNode {
  const now = progress.value;
  const stats = layout.value?.result.stats;
  const elapsedMs = now?.elapsedMs ?? stats?.elapsedMs;
  const percent = Math.round((now?.fraction ?? 0) * 100);
  const phase = now ? phaseText(now.phase) : stats ? ENDINGS[stats.stoppedBy] : "Ready";
  return (
    <div class="progress">
      <span class="clipped" data-testid="phase">
        {phase}
      </span>
      <span class="muted">{elapsedMs !== undefined && `${(elapsedMs / 1000).toFixed(1)} s`}</span>
      <div
        class="track"
        role="progressbar"
        aria-label="Nesting"
        aria-valuenow={percent}
        aria-valuetext={now ? `${phase}, ${percent}%` : phase}
      >
        {now && <div style={{ transform: `scaleX(${now.fraction})` }} />}
      </div>
      <span class="unseen" role="status">
        {now ? "Nesting" : phase}
      </span>
    </div>
  );
}

function FillChoices(): VNode {
  const { job, task } = project.value;
  const [part, plate] = [partToFill(job, task), plateToFill(job, task)];
  const options = (items: { id: string }[]): [string, string][] => items.map(({ id }) => [id, id]);
  return (
    <div class="fill-choices">
      <span class="muted">{task.call === "fill" ? "As many as fit of" : "In the least room,"}</span>
      {task.call === "fillExact" && part && (
        <QuantityField
          class="quantity"
          label="Quantity to fill"
          prefix="×"
          value={part.quantity ?? 1}
          onChange={(quantity) => edit(changePart(part.id, { quantity }))}
        />
      )}
      <Select
        label="Part to fill with"
        value={part?.id ?? ""}
        options={options(job.parts)}
        onChange={(part) => edit(changeTask({ part }))}
      />
      <span class="muted">on</span>
      <Select
        label="Plate to fill"
        value={plate?.id ?? ""}
        options={options(job.plates)}
        onChange={(plate) => edit(changeTask({ plate }))}
      />
    </div>
  );
}

export function RunBar(): VNode {
  const { task } = project.value;
  const bar = useRef<HTMLDivElement>(null);
  const improve = (): void => {
    keepImproving();
    // The button is about to be disabled, which would drop the focus.
    if (running.peek()) bar.current?.querySelector<HTMLElement>(".start")?.focus();
  };
  return (
    <div class="run-bar" ref={bar}>
      <Segmented
        label="Kind of nest"
        value={task.call}
        options={CALLS}
        disabled={running.value}
        onChange={(call) => edit(changeTask({ call }))}
      />
      <NumberField
        class="seconds"
        label="Time limit in seconds"
        prefix="Limit"
        suffix="s"
        rule="size"
        value={task.seconds}
        onChange={(seconds) => edit(changeTask({ seconds }))}
      />
      <Progress />
      <Button
        class="shrinks"
        icon={TrendingUp}
        title="Keep improving: go on from this layout for another time limit"
        disabled={!canImprove.value}
        onClick={improve}
      >
        Keep improving
      </Button>
      {/* One button for both, so that the keyboard's focus stays on it. */}
      <Button
        class={`start ${running.value ? "" : "primary"}`}
        icon={running.value ? Square : Play}
        disabled={!running.value && !canStart.value}
        onClick={running.value ? stop : start}
      >
        {running.value ? "Stop" : "Start"}
      </Button>
      {task.call !== "autoNest" && <FillChoices />}
    </div>
  );
}
