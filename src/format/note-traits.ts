import { textOf } from "../base/json";
import { bodyOf } from "../markdown/front-matter";
import { readNoteFacts } from "../markdown/note-facts";
import { isTagsProperty, splitTags } from "../markdown/tags";
import type { FileClasses } from "../schema/file-classes";
import { renderedProperties } from "./template-properties";

/** The classes that a note's text names, and its tags. A property that cannot be read hides no other. */
export function traitsOfText(text: string, { alias, classes }: FileClasses): { named: string[]; tags: string[] } {
  const properties = renderedProperties(text);
  const value = properties.get(alias)?.value;
  const named = (Array.isArray(value) ? value.map(textOf) : textOf(value).split(",")).map((name) => name.trim());
  const listed = [...properties.values()].flatMap((each) =>
    isTagsProperty(each.name) ? splitTags(textOf(each.value)).map((tag) => tag.replace(/^#/, "")) : [],
  );
  // Reading a long note takes time, so it is done only if a tag that matters may be in it.
  const body = bodyOf(text);
  const folded = body.toLowerCase();
  const mayHaveTag = classes.some(({ tags }) => tags.some((tag) => folded.includes(`#${tag.toLowerCase()}`)));
  return { named, tags: [...listed, ...(mayHaveTag ? readNoteFacts(body).tags : [])] };
}
