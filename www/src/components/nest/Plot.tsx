import type { VNode } from "preact";
import { percentText } from "../../project/numbers";
import type { Sample } from "../../project/project";
import { progress } from "../../state/store";

/**
 * Scrap over time, as steps: a layout holds until a better one is found. Utilisation would be a flat line for as long
 * as the number of plates stays.
 */
export function Plot({ history }: { history: Sample[] }): VNode | null {
  const [first, last] = [history[0], history.at(-1)];
  if (!first || !last) return null;
  const endMs = Math.max(last[0], progress.value?.totalMs ?? 0, 1);
  const scrapOf = ([, density]: Sample): number => 100 * (1 - density);
  // The first layout is a rough one. An axis that reached up to it would flatten all that follows.
  const settled = history.findLast(([ms], index) => index <= 1 || ms <= endMs * 0.03) ?? first;
  const low = Math.max(0, Math.floor(Math.min(...history.map(scrapOf)) - 0.3));
  const high = Math.max(Math.ceil(Math.max(scrapOf(settled), scrapOf(last)) + 0.3), low + 2);
  const x = ([ms]: Sample): string => ((ms / endMs) * 100).toFixed(2);
  const y = (sample: Sample): string => Math.max(0, ((high - scrapOf(sample)) / (high - low)) * 100).toFixed(2);
  const line = `M${x(first)} ${y(first)}${history.map((sample) => `H${x(sample)}V${y(sample)}`).join("")}H100`;
  return (
    <div
      class="plot"
      role="img"
      title="The share of the material used that is not parts. The remnant is not used."
      aria-label={`Scrap went from ${percentText(1 - first[1])} to ${percentText(1 - last[1])}`}
    >
      <span class="high">{high}%</span>
      <span class="low">{low}%</span>
      <svg viewBox="0 0 100 100" preserveAspectRatio="none">
        <path class="area" d={`${line}V100H${x(first)}Z`} />
        <path class="line" d={line} />
      </svg>
      <span class="axis">
        <span>Scrap over time</span> <span>{(endMs / 1000).toFixed(1)} s</span>
      </span>
    </div>
  );
}
