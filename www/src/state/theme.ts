import { computed, effect, signal } from "@preact/signals";
import { darkTheme, lightTheme, type Theme } from "nestwright/view";

const KEY = "nestwright-theme";
const FONT = '"Inter Variable", system-ui, sans-serif';

const system = matchMedia("(prefers-color-scheme: dark)");
const systemDark = signal(system.matches);
const chosen = signal<string | null>(null);

/** A canvas is not painted again when a font arrives, so the theme names the font only once it is there. */
const font = signal(lightTheme.font);

export const dark = computed(() => (chosen.value ? chosen.value === "dark" : systemDark.value));
export const viewTheme = computed((): Theme => ({ ...(dark.value ? darkTheme : lightTheme), font: font.value }));

export function toggleTheme(): void {
  chosen.value = dark.peek() ? "light" : "dark";
  try {
    localStorage.setItem(KEY, chosen.value);
  } catch {
    // With storage blocked, the choice lasts until the page closes.
  }
}

export function watchTheme(): void {
  try {
    chosen.value = localStorage.getItem(KEY);
  } catch {
    // With storage blocked, the system's theme applies.
  }
  system.addEventListener("change", () => (systemDark.value = system.matches));
  effect(() => void (document.documentElement.dataset.theme = dark.value ? "dark" : "light"));
  document.fonts.load(`11px ${FONT}`).then(
    () => (font.value = FONT),
    () => undefined,
  );
}
