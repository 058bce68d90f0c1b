import Defuddle, { type createMarkdownContent, type DefuddleOptions, type DefuddleResponse } from "defuddle/full";

/** `parse` works on the document alone. Only Defuddle's async form may ask other servers. */
export function defuddle(page: Document, options: DefuddleOptions): DefuddleResponse {
  return new Defuddle(page, { ...options, useAsync: false }).parse();
}

// Its types declare a named export, but the bundle has the converter only on the class.
const converter = Defuddle as unknown as { createMarkdownContent: typeof createMarkdownContent };

export function convert(html: string): string {
  return converter.createMarkdownContent(html, "");
}
