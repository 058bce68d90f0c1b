import { ancestorsOf, fold } from "../base/paths";
import type { NoteFacts } from "../markdown/note-facts";
import { isPlaceholder } from "../markdown/value-kinds";
import { Tally } from "./field-values";
import type { NoteRecord } from "./note-record";

/** The share of a template's traits, by weight, that a note must have to be like it. */
const ALIKE = 0.5;
/** The share of the best likeness from which other notes count too. */
const NEAR_BEST = 0.7;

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

/** The deepest folder that holds most of these notes. Notes that are scattered have none. */
function homeOf(paths: string[]): string | undefined {
  const folders = new Tally(true);
  for (const path of paths) folders.add(path.includes("/") ? ancestorsOf(path) : ["/"]);
  const holding = folders.options().filter(({ count = 0 }) => count > paths.length / 2);
  return holding.sort((one, other) => other.value.length - one.value.length)[0]?.value;
}

/** Where the notes are that come closest to these traits. A rare trait counts for more than a common one. */
export function folderOfNotesLike(candidates: NoteRecord[], traits: string[]): string | undefined {
  const counts = new Map(traits.map((trait) => [trait, 0]));
  const notes = candidates.map((note) => {
    const shared = [...new Set(traitsOf(note).filter((trait) => counts.has(trait)))];
    for (const trait of shared) counts.set(trait, (counts.get(trait) ?? 0) + 1);
    return { path: note.path, shared };
  });
  // A trait that no note has may be a first draft's tag, so it counts like a common one.
  const weightOf = (some: Iterable<string>): number =>
    [...some].reduce((sum, trait) => sum + Math.log1p(notes.length / (counts.get(trait) || notes.length / 2)), 0);
  const scores = notes.map(({ shared }) => weightOf(shared));
  const best = scores.reduce((most, score) => Math.max(most, score), 0);
  if (best === 0 || best < weightOf(counts.keys()) * ALIKE) return undefined;
  return homeOf(notes.flatMap(({ path }, index) => ((scores[index] ?? 0) >= best * NEAR_BEST ? [path] : [])));
}
