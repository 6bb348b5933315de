import { batch, computed, signal } from "@preact/signals";
import type { Edit } from "../project/edits";
import { blankProject, type Layout, type Project, unitsOf } from "../project/project";
import { runAt, runsOf } from "../project/runs";
import { setsOf } from "../project/task";

const UNDO_STEPS = 200;

const timeline = signal({ past: [] as Project[], now: blankProject(), future: [] as Project[] });

export const project = computed(() => timeline.value.now);
export const job = computed(() => project.value.job);
export const units = computed(() => unitsOf(job.value));

/** The layout of a nest that is running. It enters the project, and so the undo history, when the nest ends. */
export const liveLayout = signal<Layout | undefined>(undefined);

/** `totalMs` includes the runs that this one goes on from. */
export const progress = signal<{ phase: string; fraction: number; elapsedMs: number; totalMs: number } | undefined>(
  undefined,
);
export const running = computed(() => progress.value !== undefined);

export const layout = computed(() => liveLayout.value ?? project.value.layout);
export const hasPlates = computed(() => (layout.value?.result.plates.length ?? 0) > 0);
export const runs = computed(() => (layout.value ? runsOf(layout.value.result) : []));

export const outOfDate = computed(() => {
  const [nested, { job, task }] = [layout.value, project.value];
  if (!nested) return false;
  return nested.job !== job || (nested.task.call === task.call && setsOf(nested.task) !== setsOf(task));
});

export const canUndo = computed(() => timeline.value.past.length > 0 && !running.value);
export const canRedo = computed(() => timeline.value.future.length > 0 && !running.value);

/** The plate that the user chose; the layout may since have shrunk. */
const chosenPlate = signal(0);
export const shownRun = computed(() => layout.value && runAt(layout.value.result, chosenPlate.value));

/** The first plate of the shown layout, which stands for all of them. */
export const plateIndex = computed(() => shownRun.value?.first ?? 0);
export const shownPlate = computed(() => shownRun.value?.nested);

/** An index into the shown plate's placements. */
export const selected = signal<number | undefined>(undefined);

export function showPlate(index: number, placement?: number): void {
  batch(() => {
    chosenPlate.value = index;
    selected.value = placement;
  });
}

/** Starts the history afresh. */
export function begin(now: Project): void {
  timeline.value = { past: [], now, future: [] };
}

/** Changes the project, as one step of undo. */
export function edit(change: Edit): void {
  const { past, now } = timeline.peek();
  const next = change(now);
  if (next !== now) timeline.value = { past: [...past.slice(1 - UNDO_STEPS), now], now: next, future: [] };
}

/** Changes the project in a way that follows from the last step, and is undone with it. */
export function amend(change: Edit): void {
  const { now, ...others } = timeline.peek();
  const next = change(now);
  if (next !== now) timeline.value = { ...others, now: next };
}

export function editLayout(change: (layout: Layout) => Layout): void {
  edit((now) => (now.layout && !running.peek() ? { ...now, layout: change(now.layout) } : now));
}

function travel(past: Project[], now: Project, future: Project[]): void {
  batch(() => {
    // In another nest's layout, the same index is another part.
    if (now.layout?.history !== layout.peek()?.history) selected.value = undefined;
    timeline.value = { past, now, future };
  });
}

export function undo(): void {
  const { past, now, future } = timeline.peek();
  const before = past.at(-1);
  if (before && canUndo.peek()) travel(past.slice(0, -1), before, [now, ...future]);
}

export function redo(): void {
  const { past, now, future } = timeline.peek();
  if (future[0] && canRedo.peek()) travel([...past, now], future[0], future.slice(1));
}
