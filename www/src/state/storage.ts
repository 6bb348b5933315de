import { effect, signal } from "@preact/signals";
import { createStore, delMany, get, keys, promisifyRequest } from "idb-keyval";
import { fromStored, toStored } from "../project/file";
import type { Project } from "../project/project";
import { messageOf, notify } from "./notices";
import { liveLayout, project } from "./store";

// Each page load saves under a key of its own, so two tabs never overwrite each other and a project that cannot be
// read is not saved over. A reload goes on from its tab's last key, and a new tab from the key written last.

const NAME = "nestwright";
const LATEST = "latest";
const PROJECTS_KEPT = 20;
const LIVE_SAVE_MS = 2000;

const store = createStore(NAME, "projects");
const ownKey = Date.now() + Math.random();
const superseded: number[] = [];

export const saveState = signal<"saved" | "saving" | "failed">("saved");

function tabKey(): number {
  return Number(sessionStorage.getItem(NAME));
}

/** The project that this tab had, or else the one worked on last. */
export async function restore(): Promise<Project | undefined> {
  try {
    const stored: unknown = (await get(tabKey(), store)) ?? (await get((await get<number>(LATEST, store)) ?? 0, store));
    const restored = stored === undefined ? undefined : fromStored(stored);
    superseded.push(tabKey());
    return restored;
  } catch (error) {
    notify("warning", `The project kept in this browser could not be opened. ${messageOf(error)}`);
    return undefined;
  }
}

async function write(now: Project): Promise<void> {
  await store("readwrite", (projects) => {
    projects.put(toStored(now), ownKey);
    projects.put(ownKey, LATEST);
    // Left to commit by itself, the transaction would be dropped by a reload that follows at once.
    projects.transaction.commit();
    return promisifyRequest(projects.transaction);
  });
  if (tabKey() === ownKey) return;
  sessionStorage.setItem(NAME, String(ownKey));
  await delMany(superseded, store);
  const loads = (await keys(store)).filter((key) => key !== LATEST);
  await delMany(loads.slice(0, -PROJECTS_KEPT), store);
}

/** Saves the project at every change, and a running nest's layout now and then. */
export function keepSaved(): void {
  let [writes, lastLive] = [0, 0];
  const save = async (now: Project): Promise<void> => {
    const turn = ++writes;
    if (saveState.peek() !== "failed") saveState.value = "saving";
    try {
      await write(now);
      if (turn === writes) saveState.value = "saved";
    } catch (error) {
      if (saveState.peek() !== "failed")
        notify("error", `This browser will not keep the project (${messageOf(error)}). Use Save to keep it in a file.`);
      saveState.value = "failed";
    }
  };
  const saveWithLive = (now: Project): void => void save({ ...now, layout: liveLayout.peek() ?? now.layout });
  effect(() => saveWithLive(project.value));
  // A duplicate of this tab takes over its key and deletes it.
  addEventListener("focus", () => saveWithLive(project.peek()));
  effect(() => {
    if (!liveLayout.value || Date.now() - lastLive < LIVE_SAVE_MS) return;
    lastLive = Date.now();
    saveWithLive(project.peek());
  });
}
