import type { Job, Pair } from "nestwright";
import { drawPlate } from "nestwright/view";
import type { VNode } from "preact";
import { strategyCounts } from "../../project/figures";
import { percentText, sizeText } from "../../project/numbers";
import { phaseText } from "../../project/phases";
import { type Layout, unitsOf } from "../../project/project";
import { viewTheme } from "../../state/theme";
import { Picture } from "../controls/Picture";

const PAIR_SIZE = { width: 84, height: 52 };

function PairCard({ job, pair }: { job: Job; pair: Pair }): VNode {
  const theme = viewTheme.value;
  const { width, height, placements, utilization, kept, reason } = pair;
  const size = sizeText(pair, unitsOf(job));
  const draw = (canvas: HTMLCanvasElement): void =>
    drawPlate(
      canvas,
      { ...job, plates: [{ id: "pair", width, height }] },
      { plate: "pair", placements },
      { ...PAIR_SIZE, theme, annotated: false },
    );
  return (
    <li title={kept ? size : `${size}. Not used: ${reason}`}>
      <Picture {...PAIR_SIZE} draw={draw} of={[pair, theme]} label={`Pair in ${size}`} />
      <span class="muted">
        {percentText(utilization)}
        {!kept && " · unused"}
      </span>
    </li>
  );
}

/** What each strategy of a fill reached, and the pairs that interlock best. */
export function FillDetails({ nested: { job, result, pins, pairs = [] } }: { nested: Layout }): VNode {
  const { winner } = result.stats;
  const fixed = job.plates.find(({ id }) => id === result.plates[0]?.plate)?.fixed?.length ?? 0;
  const phases = strategyCounts(result, fixed + pins.flat().length);
  const most = Math.max(1, ...phases.map(({ count }) => count));
  return (
    <div class="fill-details">
      <div>
        <h3 class="caption">Parts placed by each strategy</h3>
        <ul class="strategies">
          {phases.map(({ name, count, ms }, index) => (
            <li key={index} class={name === winner ? "winner" : undefined} title={`${Math.round(ms)} ms`}>
              <span class="clipped">
                {phaseText(name)}
                {name === winner && <span class="unseen"> (the winner)</span>}
              </span>
              <span class="bar" style={{ transform: `scaleX(${count / most})` }} />
              <span>{count}</span>
            </li>
          ))}
        </ul>
      </div>
      {pairs.length > 0 && (
        <div>
          <h3 class="caption">Best pairs</h3>
          <ul class="pairs">
            {pairs.map((pair, index) => (
              <PairCard key={index} job={job} pair={pair} />
            ))}
          </ul>
        </div>
      )}
    </div>
  );
}
