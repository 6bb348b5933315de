import type { VNode } from "preact";
import { percentText } from "../../project/numbers";
import type { Sample } from "../../project/project";
import { progress } from "../../state/store";

/** Utilisation over time, as steps: a layout holds until a better one is found. */
export function Plot({ history }: { history: Sample[] }): VNode | null {
  const [first, last] = [history[0], history.at(-1)];
  if (!first || !last) return null;
  const endMs = Math.max(last[0], progress.value?.totalMs ?? 0, 1);
  const shares = history.map(([, share]) => share);
  // The first layout is a rough one. An axis that reached down to it would flatten all that follows.
  const settled = history.findLast(([ms], index) => index <= 1 || ms <= endMs * 0.03)?.[1] ?? first[1];
  const high = Math.ceil(Math.max(...shares) * 100 + 0.3);
  const low = Math.max(0, Math.min(Math.floor(Math.min(settled, last[1]) * 100 - 0.3), high - 2));
  const x = (ms: number): string => ((ms / endMs) * 100).toFixed(2);
  const y = (share: number): string => Math.min(100, ((high - share * 100) / (high - low)) * 100).toFixed(2);
  const line = `M${x(first[0])} 100${history.map(([ms, share]) => `H${x(ms)}V${y(share)}`).join("")}H100`;
  return (
    <div
      class="plot"
      role="img"
      aria-label={`Utilisation went from ${percentText(first[1])} to ${percentText(last[1])}`}
    >
      <span class="high">{high}%</span>
      <span class="low">{low}%</span>
      <svg viewBox="0 0 100 100" preserveAspectRatio="none">
        <path class="area" d={`${line}V100Z`} />
        <path class="line" d={line} />
      </svg>
      <span class="axis">
        <span>Utilisation over time</span> <span>{(endMs / 1000).toFixed(1)} s</span>
      </span>
    </div>
  );
}
