import { fold, folderOf } from "../base/paths";
import type { NoteFacts } from "../markdown/note-facts";
import { isPlaceholder } from "../markdown/value-kinds";
import type { Catalog } from "./catalog";
import { Tally } from "./field-values";

/** The share of a template's traits, by weight, that a note must have to be like it. */
const ALIKE = 0.5;

/** What marks a kind of note: its fields, their values, its tags and its headings. */
export function traitsOf({ fields, tags, headings }: NoteFacts): string[] {
  return [
    ...fields.flatMap(({ name, text }) => (text === "" ? [`${name}:`] : [`${name}:`, `${name}:${text}`])),
    ...tags.map((tag) => `#${tag}`),
    ...headings,
  ]
    .filter((trait) => !isPlaceholder(trait))
    .map(fold);
}

/** The folder that holds the most notes with these traits. A rare trait counts for more than a common one. */
export function folderOfNotesLike(catalog: Catalog, traits: string[]): string | undefined {
  const counts = new Map(traits.map((trait) => [trait, 0]));
  const notes = [...catalog.counted.values()].map((note) => {
    const shared = [...new Set(traitsOf(note).filter((trait) => counts.has(trait)))];
    for (const trait of shared) counts.set(trait, (counts.get(trait) ?? 0) + 1);
    return { path: note.path, shared };
  });
  // A trait that no note has, such as the tag of a first draft, says little against any of them.
  const weightOf = (some: Iterable<string>): number =>
    [...some].reduce(
      (sum, trait) => sum + (counts.get(trait) ? Math.log1p(notes.length / (counts.get(trait) ?? 1)) : 0.5),
      0,
    );
  const needed = weightOf(counts.keys()) * ALIKE;
  const folders = new Tally(true);
  for (const { path, shared } of notes) {
    if (shared.length > 0 && weightOf(shared) >= needed) folders.add([folderOf(path) || "/"]);
  }
  return folders.options()[0]?.value;
}
