import { batch, computed, signal } from "@preact/signals";
import { autoNest, bestFitPairs, fill, fillExact, type Job, type Pair, type Result } from "nestwright";
import { totalsOf } from "../project/figures";
import { countText } from "../project/numbers";
import { PinnedJob } from "../project/pins";
import type { Layout, Sample } from "../project/project";
import { isSameTask, jobFor } from "../project/task";
import { areFieldsSound } from "./fields";
import { messageOf, notify } from "./notices";
import { followStock } from "./shop";
import { edit, layout, liveLayout, outOfDate, progress, project, running, selected } from "./store";
import { violations } from "./violations";

const CALLS = { autoNest, fill, fillExact };
const PAIRS_KEPT = 6;
const PAIRS_TIME_MS = 3000;

/** The package would take both cores of two. The page repaints all the while, and keeps one for that. */
const WORKERS = Math.min(8, Math.max(1, navigator.hardwareConcurrency - 1));

/** A plot a few hundred pixels wide can show no more. */
const MOST_SAMPLES = 400;

/** Why the last nest failed. */
export const failure = signal<string | undefined>(undefined);

export const canStart = computed(() => {
  const { parts, plates } = project.value.job;
  return !running.value && parts.length > 0 && plates.length > 0;
});

export const canImprove = computed(() => {
  const { job, task, layout } = project.value;
  if (!layout?.result.plates.length || !canStart.value || outOfDate.value) return false;
  return violations.value.length === 0 && isSameTask(job, task, layout.task);
});

let current: AbortController | undefined;

function sampled(history: Sample[], sample: Sample): Sample[] {
  const thinned = history.length < MOST_SAMPLES ? history : history.filter((_, index) => index % 2 === 0);
  return [...thinned, sample];
}

/** The pairs only illustrate a fill, so it does not fail for want of them. */
async function pairsOf(job: Job, signal: AbortSignal): Promise<Pair[] | undefined> {
  const pairs = await bestFitPairs(job, { timeLimitMs: PAIRS_TIME_MS, signal }).catch(() => undefined);
  return pairs?.slice(0, PAIRS_KEPT);
}

function finish(): void {
  const last = liveLayout.peek();
  current = undefined;
  batch(() => {
    if (last) edit((now) => ({ ...now, layout: last }));
    liveLayout.value = progress.value = undefined;
  });
}

async function nest(from: Layout | undefined): Promise<void> {
  const { job, task } = project.peek();
  const controller = (current = new AbortController());
  const spentMs = from?.history.at(-1)?.[0] ?? 0;
  let history = from?.history ?? [];
  batch(() => {
    failure.value = selected.value = undefined;
    progress.value = { phase: "prepare", fraction: 0, elapsedMs: 0, totalMs: spentMs };
  });

  const pinned = new PinnedJob(project.peek());
  const show = (best: Result, elapsedMs: number, pairs = from?.pairs): void => {
    if (current !== controller) return;
    const { result, pins } = pinned.restore(best);
    history = sampled(history, [Math.round(spentMs + elapsedMs), totalsOf(job, result).density]);
    liveLayout.value = { job, task, result, pins, history, pairs };
  };

  try {
    let shown: Result | undefined;
    const result = await CALLS[task.call](pinned.job, {
      timeLimitMs: task.seconds * 1000,
      signal: controller.signal,
      workers: WORKERS,
      // Pressing Start again should be a fresh try.
      seed: Math.floor(Math.random() * 2 ** 32),
      ...(from && { start: pinned.start(from.result) }),
      // Left to itself, a fill ends as soon as its patterns are tried.
      ...(from && task.call === "fill" && { optimizer: "separate" }),
      onProgress: ({ best, phase, fraction, elapsedMs }) =>
        batch(() => {
          if (current === controller) progress.value = { phase, fraction, elapsedMs, totalMs: spentMs + elapsedMs };
          if (best && best !== shown) show((shown = best), elapsedMs);
        }),
    });
    // Stopped before there was anything to show: the layout from before is worth more than an empty one.
    if (result.plates.length === 0 && result.stats.stoppedBy === "abort") return;
    show(result, result.stats.elapsedMs);
    if (pinned.lost > 0)
      notify(
        "warning",
        `${countText(pinned.lost, "pin")} could not be kept: this nest does not use the part or the plate.`,
      );
    if (task.call !== "autoNest" && !from?.pairs && !controller.signal.aborted) {
      show(result, result.stats.elapsedMs, await pairsOf(jobFor(task, job), controller.signal));
    }
  } catch (error) {
    if (current === controller) failure.value = messageOf(error);
  } finally {
    if (current === controller) finish();
  }
}

/** Nests afresh, around the pinned parts. */
export function start(): void {
  if (!canStart.peek() || !areFieldsSound()) return;
  followStock();
  void nest(undefined);
}

export function keepImproving(): void {
  if (canImprove.peek() && areFieldsSound()) void nest(layout.peek());
}

/** Asks the nest to end with its best layout, which takes a moment. */
export function stop(): void {
  current?.abort();
}

/** Ends the nest now, with the layout on screen, for a change that cannot wait. */
export function interrupt(): void {
  stop();
  failure.value = undefined;
  if (current) finish();
}
