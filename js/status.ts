/** Where a session stands after a slice. */
export interface Status {
  /** What the engine is doing, for display. */
  phase: string;
  /** From 0 to 1. */
  fraction: number;
  /** Rises whenever the best layout changes; 0 until there is one. */
  revision: number;
  /** Why the search has ended, once it has. */
  done?: "done" | "time" | "steps";
  /** The work done, in the unit of `maxSteps`. */
  steps: number;
  /** How many positions were tried. */
  evaluations: number;
  /** How many layouts the final check threw away. */
  discarded: number;
}
