import type { Job, Placement, Plate, Result } from "nestwright";
import { withJoiningParts } from "./clusters";
import { claimName, idsOf, type Layout, type Project } from "./project";
import type { Run } from "./runs";
import { isRoll, jobFor } from "./task";

/** The engine may give back a fixed placement with its angle wrapped and its last digits changed. */
export function placementKey({ part, x, y, rotation, mirrored }: Placement): string {
  const angle = Math.round((((rotation % 360) + 360) % 360) * 1e4) % 360e4;
  return `${Math.round(x * 1e6)} ${Math.round(y * 1e6)} ${angle} ${mirrored ?? false} ${part}`;
}

/** The indices of those placements that are among `wanted`. */
export function indicesOf(wanted: readonly Placement[] | undefined, placements: readonly Placement[]): number[] {
  if (!wanted?.length) return [];
  const keys = new Set(wanted.map(placementKey));
  return placements.flatMap((placement, index) => (keys.has(placementKey(placement)) ? [index] : []));
}

/**
 * The job that a project's task nests, in which its pinned parts are fixed. The engine fixes parts to a plate of the stock, so each nested
 * plate with pins becomes a plate of its own, taken out of its kind's stock.
 */
export class PinnedJob {
  readonly job: Job;
  /** How many pins could not be kept, because the job no longer has their part or plate, or enough of them. */
  readonly lost: number = 0;
  /** By the id of each plate made here: its kind, its index in the layout, and its pins with their indices there. */
  readonly pinned = new Map<string, { kind: string; plate: number; placements: Placement[]; indices: number[] }>();

  constructor({ job: whole, task, layout }: Project) {
    const job = jobFor(task, whole);
    const stock = new Map(job.plates.map((plate) => [plate.id, plate]));
    const wanted = new Map(
      job.parts.map(({ id, quantity = 1 }) => [id, quantity === "unlimited" ? Infinity : quantity]),
    );
    const take = ({ part }: Placement): boolean => {
      const left = wanted.get(part) ?? 0;
      wanted.set(part, left - 1);
      return left > 0;
    };
    job.plates.forEach(({ fixed }) => fixed?.forEach(take));

    const taken = idsOf(job.plates);
    const made: Plate[] = [];
    for (const [index, nested] of layout?.result.plates.entries() ?? []) {
      const { plate: kind, placements } = nested;
      const asked = withJoiningParts(nested, layout?.pins[index] ?? []).filter((pin) => placements[pin]);
      const plate = stock.get(kind);
      const usable = plate && plate.quantity !== 0 && (task.call === "autoNest" || made.length === 0);
      const indices = usable ? asked.filter((pin) => placements[pin] && take(placements[pin])) : [];
      const pins = indices.flatMap((pin) => placements[pin] ?? []);
      this.lost += asked.length - pins.length;
      if (!plate || pins.length === 0) continue;

      const id = claimName(`${kind} (plate ${index + 1})`, taken);
      this.pinned.set(id, { kind, plate: index, placements: pins, indices });
      made.push({ ...plate, id, quantity: 1, fixed: [...(plate.fixed ?? []), ...pins] });
      if (plate.quantity === 1 || plate.fixed?.length || isRoll(plate)) stock.delete(kind);
      else if (typeof plate.quantity === "number") stock.set(kind, { ...plate, quantity: plate.quantity - 1 });
    }
    this.job = made.length > 0 ? { ...job, plates: [...made, ...stock.values()] } : job;
  }

  /** The layout's own result, as a start for this job. */
  start(result: Result): Result {
    const ids = new Map([...this.pinned].map(([id, { plate }]) => [plate, id]));
    return {
      ...result,
      plates: result.plates.map((plate, index) => ({ ...plate, plate: ids.get(index) ?? plate.plate })),
    };
  }

  /** The index in a result of this job of the plate that had these pins at one of the indices `former`. */
  plateIn({ plates }: Result, former: (index: number) => boolean): number | undefined {
    const index = plates.findIndex(({ plate }) => former(this.pinned.get(plate)?.plate ?? -1));
    return index < 0 ? undefined : index;
  }

  /** A result of this job, in terms of the job without pins. */
  restore(result: Result): Pick<Layout, "result" | "pins"> {
    const pins = result.plates.map(({ plate, placements }) =>
      indicesOf(this.pinned.get(plate)?.placements, placements),
    );
    const plates = result.plates.map((plate) => ({
      ...plate,
      plate: this.pinned.get(plate.plate)?.kind ?? plate.plate,
    }));
    return { result: { ...result, plates }, pins };
  }
}

/** The indices that are pinned on any plate of a run. */
export function pinsOf({ pins }: Layout, { first, count }: Run): number[] {
  return [...new Set(pins.slice(first, first + count).flat())];
}

/** A pin goes on a run's first plate only: on all of them it would make each a layout of its own in the next nest. */
export function withPin(layout: Layout, { first, count }: Run, index: number, pinned: boolean): Layout {
  const pins = layout.result.plates.map((_, at) => {
    const others = (layout.pins[at] ?? []).filter((pin) => at < first || at >= first + count || pin !== index);
    return at === first && pinned ? [...others, index] : others;
  });
  return { ...layout, pins };
}
