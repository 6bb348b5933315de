import { useEffect, useRef, useState } from "preact/hooks";
import { type KnownPart, knownParts, matchParts, type Reading, replaceDrawing } from "../project/drawings";
import type { DrawingSettings, SourceDrawing } from "../project/project";
import { messageOf } from "./notices";
import { edit, project } from "./store";

export type SettingsChange = (now: DrawingSettings) => DrawingSettings;

interface Reread<T> {
  /** Absent until the first reading is done. */
  reading?: T;
  fault?: string;
  /** The names of the user's parts that the file no longer gives. */
  lost: string[];
}

/** Reads the project's file at `index`, and again at each change of its settings, which then replaces its parts. */
export function useReread<T extends Reading>(
  index: number,
  read: (source: SourceDrawing, settings: DrawingSettings) => Promise<T>,
): [state: Reread<T>, change: (change: SettingsChange) => void] {
  const [state, setState] = useState<Reread<T>>({ lost: [] });
  const memory = useRef({
    queue: Promise.resolve(),
    last: undefined as T | undefined,
    absent: [] as KnownPart[],
  }).current;

  const step = async (change?: SettingsChange): Promise<void> => {
    const source = project.peek().drawings[index];
    if (!source) return;
    const settings = change?.(source.settings) ?? source.settings;
    const reading = await read(source, settings);
    if (change && project.peek().drawings[index] === source) {
      const known = knownParts(source, memory.last, project.peek().job.parts);
      const matches = matchParts(source, settings, reading, known, memory.absent);
      memory.absent = [...known, ...memory.absent].filter((part) => !matches.includes(part));
      edit(replaceDrawing(source, settings, reading, matches));
    }
    memory.last = reading;
    setState({ reading, lost: memory.absent.flatMap(({ inJob }) => inJob?.id ?? []) });
  };

  /** Each reading waits for the one before, so that quick changes build on each other. */
  const enqueue = (change?: SettingsChange): void => {
    memory.queue = memory.queue
      .then(() => step(change))
      .catch((error: unknown) => setState((now) => ({ ...now, fault: messageOf(error) })));
  };
  useEffect(enqueue, []);
  return [state, enqueue];
}
