import { findFrontMatter } from "../markdown/front-matter";
import { keywordPattern } from "./token";

const MANGLED = new RegExp(
  String.raw`:[ \t]*\n[ \t]+"\{ ((?:${keywordPattern()})\b[^\n]*?) }":[ \t]*(?:null)?$`,
  "gim",
);

/**
 * To YAML, `day: {{DATE}}` is a map whose key is a map. Once Obsidian's property editor has touched such a template,
 * it reads `"{ DATE }":` on a line of its own. This turns that back into the token.
 */
export function withTokensRestored(template: string): string {
  const end = findFrontMatter(template)?.end ?? 0;
  return template.slice(0, end).replace(MANGLED, ": {{$1}}") + template.slice(end);
}
