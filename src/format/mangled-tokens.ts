import { findFrontMatter } from "../markdown/front-matter";

const MANGLED = /:[ \t]*\n[ \t]+"\{ ((?:VALUE|NAME|V?DATE|TIME|TITLE|FIELD|FILE)\b[^\n]*?) }":[ \t]*(?:null)?$/gim;

/**
 * To YAML, `day: {{DATE}}` is a map whose key is a map. Once Obsidian's property editor has touched such a template,
 * it reads `"{ DATE }":` on a line of its own. This turns that back into the token.
 */
export function withTokensRestored(template: string): string {
  const end = findFrontMatter(template)?.end ?? 0;
  return template.slice(0, end).replace(MANGLED, ": {{$1}}") + template.slice(end);
}
