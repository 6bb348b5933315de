import { computed, signal } from "@preact/signals";

/** The fields that show a text which was not taken. */
const refused = signal<HTMLInputElement[]>([]);
const blocking = signal<HTMLInputElement | undefined>(undefined);

/** The name of the field that stopped a start, until it is mended. */
export const blockingField = computed(() => {
  const input = blocking.value;
  return input && refused.value.includes(input) ? input.ariaLabel : undefined;
});

export function setRefused(input: HTMLInputElement, isRefused: boolean): void {
  if (refused.peek().includes(input) === isRefused) return;
  refused.value = isRefused ? [...refused.peek(), input] : refused.peek().filter((other) => other !== input);
  if (blocking.peek() === input) blocking.value = undefined;
}

/** Whether the job is what the fields show. If not, the focus goes to the first that is red. */
export function areFieldsSound(): boolean {
  const [first] = refused.peek();
  blocking.value = first;
  first?.focus();
  return first === undefined;
}
