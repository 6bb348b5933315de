/** A line of a label holds at least this many ordinary letters. */
const LINE = 18;

/** The second line goes back at most this far, to start with a whole word. */
const LONGEST_WORD = 10;

function sharedLength(a: string, b = ""): number {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return length;
}

/**
 * By name: its lines on a label. A name that only differs from another past its first line is broken just before the
 * difference, so that it shows however much of either line is cut off.
 */
export function labelLines(names: readonly string[]): Map<string, string[]> {
  const sorted = names.toSorted();
  return new Map(
    sorted.map((name, index) => {
      const shared = Math.max(sharedLength(name, sorted[index - 1]), sharedLength(name, sorted[index + 1]));
      if (shared <= LINE || shared === name.length) return [name, [name]];
      const word = name.slice(0, shared).search(/[^\s_-]*$/);
      // Cutting between the halves of a surrogate pair would spoil the letter.
      const at = shared - word <= LONGEST_WORD ? word : shared - Number(/[\uDC00-\uDFFF]/.test(name.charAt(shared)));
      return [name, [name.slice(0, at), name.slice(at)]];
    }),
  );
}
