import { resolveAddresses } from "./addresses";
import { convert } from "./defuddle";
import { indentNotes, markLongNotes } from "./footnotes";
import { markContent } from "./inert-content";
import { inertDocument } from "./inert-document";
import { escapeMarked } from "../markdown/inert-text";
import { unshieldMarkdown } from "./shields";
import { mendStructures } from "./structures";

/** Standardised HTML as Markdown in which the page's text stays text. */
export function toMarkdown(content: string, base: string): string {
  const { body } = inertDocument(`<!doctype html><body>${content}`);
  resolveAddresses(body, base);
  mendStructures(body);
  markContent(body);
  markLongNotes(body);
  const markdown = unshieldMarkdown(indentNotes(convert(body.innerHTML)));
  // A rule on a note's first line would open its properties.
  return escapeMarked(markdown).replace(/^---(?=\n|$)/, "***");
}
