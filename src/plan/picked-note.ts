import { fold, withNoteExtension } from "../base/paths";
import type { Input } from "../format/input";
import type { Uses } from "./run";

/** The note that a picker's answer means: a path, or the name of one of its options. */
export async function pickedNote(
  { index, files }: Uses<"index" | "files">,
  input: Input,
  answer: string,
): Promise<string | undefined> {
  const text = answer.replace(/^@file:/, "").trim();
  const options = input.source ? await index.suggestions.all(input.source) : [];
  const path = /\.(md|canvas|base)$/i.test(text) ? await files.findFile(text) : undefined;
  if (path !== undefined) return path;
  const wanted = fold(withNoteExtension(text));
  const named = index.catalog.named(wanted.slice(wanted.lastIndexOf("/") + 1));
  const matches = named.filter(
    (each) => `/${fold(each)}`.endsWith(`/${wanted}`) && options.some(({ value }) => value === each),
  );
  return matches.sort((one, other) => one.length - other.length)[0];
}
