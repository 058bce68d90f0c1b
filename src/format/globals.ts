import { own } from "../base/json";
import { LIMITS, megabytes } from "../base/limits";
import { quoted, Refusal } from "../base/refusal";

export function checkExpandedLength(length: number): void {
  if (length > LIMITS.expandedLength) {
    throw new Refusal(`The text expands to more than ${megabytes(LIMITS.expandedLength)}.`);
  }
}

/** Puts each `{{GLOBAL_VAR:name}}`'s snippet in its place. Snippets are format text, so this comes before parsing. */
export function expandGlobals(source: string, globals: Record<string, string>): string {
  const expanded = new Map<string, string>();
  const expand = (text: string, chain: string[]): string => {
    let length = text.length;
    return text.replace(/\{\{GLOBAL_VAR:([^{}\n]*)}}/gi, (_, written: string) => {
      const name = written.trim();
      if (chain.includes(name)) throw new Refusal(`The global variable ${quoted(name)} refers to itself.`);
      if (chain.length >= LIMITS.includeDepth) {
        throw new Refusal(`Global variables are nested more than ${LIMITS.includeDepth} deep.`);
      }
      const snippet = expanded.get(name) ?? expand(own(globals, name) ?? "", [...chain, name]);
      expanded.set(name, snippet);
      checkExpandedLength((length += snippet.length));
      return snippet;
    });
  };
  return expand(source, []);
}
