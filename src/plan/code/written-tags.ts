import { textOf } from "../../base/json";
import { parseFormat } from "../../format/parse";
import { isTag, type Tree } from "../../format/tree";
import type { Overlay } from "../../vault/overlay";
import type { Uses } from "../run";

// Text that a run has put together may hold answers, and an answer is never code.

/** The texts with tags in them that the code of each run has read from files. */
const textsRead = new WeakMap<Overlay, Set<string>>();

export function noteRead({ files }: Uses<"files">, text: string): void {
  if (text.includes("<%")) textsRead.set(files, (textsRead.get(files) ?? new Set<string>()).add(text));
}

/** Parses the Templater tags of a text, except those that an answer has brought into it. */
export function tagsOutsideAnswers({ form }: Uses<"form">, text: string, origin: string): Tree {
  const answers = form.ordered().map(({ input }) => textOf(form.read(input).value));
  const openings = new Set(answers.flatMap((answer) => answer.match(/<%(?:(?!<%).)*/g) ?? []));
  const starts = [...text.matchAll(/<%/g)]
    .map(({ index }) => index)
    .filter((index) => [...openings].some((opening) => text.startsWith(opening.trimEnd(), index)));
  return [0, ...starts.map((start) => start + 2)].flatMap((from, index) => [
    ...(index > 0 ? ["<%"] : []),
    ...parseFormat(text.slice(from, starts[index]), { origin, tagsOnly: true }),
  ]);
}

/** Text that code hands over as a template. Its tags run only if the code has read each of them from a file. */
export function handedTemplate(run: Uses<"form" | "files">, text: string, origin: string): Tree {
  const sources = [...(textsRead.get(run.files) ?? [])];
  const tree = sources.length > 0 ? tagsOutsideAnswers(run, text, origin) : [text];
  return tree.filter(isTag).every(({ raw }) => sources.some((source) => source.includes(raw))) ? tree : [text];
}
