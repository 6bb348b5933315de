import type { PlateLayout } from "nestwright";

/** By a placement's index: those that it shares an edge with. */
function neighboursOn({ commonLines = [] }: PlateLayout): Map<number, number[]> {
  const neighbours = new Map<number, number[]>();
  const link = (from: number, to: number): void => void neighbours.set(from, [...(neighbours.get(from) ?? []), to]);
  for (const { placements } of commonLines) {
    link(placements[0], placements[1]);
    link(placements[1], placements[0]);
  }
  return neighbours;
}

/** The shortest chain of shared edges from `start` to any of `goals`, by breadth-first search; empty if there is none. */
function chainTo(goals: Set<number>, start: number, neighbours: Map<number, number[]>): number[] {
  const chains = new Map([[start, [start]]]);
  for (const [at, chain] of chains) {
    if (goals.has(at)) return chain;
    for (const next of neighbours.get(at) ?? []) if (!chains.has(next)) chains.set(next, [...chain, next]);
  }
  return [];
}

/**
 * A plate's pins, and the parts that join those of one cluster. Two parts of a cluster may be a kerf apart without
 * sharing an edge, as across a grid's corner, and that is legal only while shared edges still join them.
 */
export function withJoiningParts(nested: PlateLayout, pins: readonly number[]): number[] {
  if (pins.length < 2) return [...pins];
  const [neighbours, held] = [neighboursOn(nested), new Set<number>()];
  for (const pin of pins) for (const index of [pin, ...chainTo(held, pin, neighbours)]) held.add(index);
  return [...new Set([...pins, ...held])];
}
