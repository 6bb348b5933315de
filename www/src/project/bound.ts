import type { Job, Result } from "nestwright";
import { plateAreaOf, totalsOf } from "./figures";
import { countText, percentText } from "./numbers";
import { runsOf } from "./runs";
import { isRoll } from "./task";

/** Costs that differ by less than this share are equal but for rounding. */
const SAME_COST = 1e-6;

/** The cost of one plate, if the result is on whole plates of the job's only kind. */
function onlyPrice(job: Job, result: Result): number | undefined {
  const [[plate, ...others], [run]] = [job.plates, runsOf(result)];
  if (!plate || !run || others.length > 0 || isRoll(plate)) return undefined;
  return plate.cost ?? plateAreaOf(job, run.nested);
}

/** How far the plates' cost is above the least that any nest could reach: in plates where there is one kind. */
export function boundText(job: Job, result: Result): string | undefined {
  const { lowerBound } = result.stats;
  if (!lowerBound || result.plates.length === 0) return undefined;
  const excess = totalsOf(job, result).rankedCost / lowerBound - 1;
  if (excess < SAME_COST) return "Reached";
  const price = onlyPrice(job, result);
  if (!price) return `${percentText(excess)} over`;
  const least = Math.ceil(lowerBound / price - SAME_COST);
  return least < result.plates.length
    ? `${countText(least, "plate")}, ${result.plates.length - least} over`
    : "Reached";
}
