import { own } from "../base/json";

/** Splits at punctuation, digits and humps, but keeps names such as `iPhone` and `iOS` whole. */
function wordsOf(text: string): string[] {
  const boundary = /(?<=\p{Ll})(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})|(?<=\p{L})(?=\p{N})|(?<=\p{N})(?=\p{L})/u;
  return (text.match(/[\p{L}\p{M}\p{N}]+/gu) ?? []).flatMap((run) => {
    if (/^\p{Ll}(?:\p{Lu}\p{Ll}+)+$/u.test(run)) return [run];
    return /^\p{Ll}\p{Lu}{2,}\p{N}*$/u.test(run) ? run.split(/(?<=\p{L})(?=\p{N})/u) : run.split(boundary);
  });
}

function capitalised(word: string): string {
  return /\p{Lu}/u.test(word) ? word : word.replace(/^./u, (first) => first.toUpperCase());
}

function joinedLower(text: string, separator: string): string {
  return wordsOf(text).join(separator).toLowerCase();
}

const STYLES: Record<string, (text: string) => string> = {
  lower: (text) => text.toLowerCase(),
  upper: (text) => text.toUpperCase(),
  kebab: (text) => joinedLower(text, "-"),
  snake: (text) => joinedLower(text, "_"),
  slug: (text) => joinedLower(text, "-").replace(/^(con|prn|aux|nul|com\d|lpt\d)$/, "$1-"),
  title: (text) => wordsOf(text).map(capitalised).join(" "),
  pascal: (text) => wordsOf(text).map(capitalised).join(""),
  camel: (text) => {
    const [first = "", ...rest] = wordsOf(text);
    return (/^\p{Ll}/u.test(first) ? first : first.toLowerCase()) + rest.map(capitalised).join("");
  },
};

export const CASE_STYLES = Object.keys(STYLES);

export function applyCase(text: string, style = ""): string {
  return own(STYLES, style)?.(text) ?? text;
}
