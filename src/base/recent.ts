/** Longer texts are rare, and would make the memory large. */
const LONGEST = 8000;

/** `compute`, remembering its results for the `count` texts that were last asked for. They must not be changed. */
export function rememberingRecent<T>(count: number, compute: (text: string) => T): (text: string) => T {
  const known = new Map<string, { text: string; result: T }>();
  return (asked) => {
    if (asked.length > LONGEST) return compute(asked);
    let entry = known.get(asked);
    if (entry) known.delete(asked);
    else {
      // A substring keeps the whole note's text alive. The copy that JSON makes does not.
      const text = JSON.parse(JSON.stringify(asked)) as string;
      entry = { text, result: compute(text) };
    }
    known.set(entry.text, entry);
    if (known.size > count) known.delete(known.keys().next().value ?? "");
    return entry.result;
  };
}
