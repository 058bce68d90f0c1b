import { splitAtCommas } from "./value-kinds";

export function isTagsProperty(name: string): boolean {
  return /^tags?$/i.test(name);
}

/** A tag holds no comma and no space, so both part one from the next. A link stays whole. */
export function splitTags(text: string): string[] {
  return splitAtCommas(text).flatMap((part) => part.match(/!?\[\[.*?]]|\S+/g) ?? []);
}
