import type { Tag, Token } from "../format/tree";

/** How the name starts that holds a token's place while code is parsed. */
export const TOKEN_MARK = "__inlet_token_";

/** A tag's code, with a numbered name in the place of each token. */
export function markedCode(tag: Tag, numberOf: (token: Token) => number): string {
  return tag.code.map((each) => (typeof each === "string" ? each : `${TOKEN_MARK}${numberOf(each)}__`)).join("");
}

/** The code of a tag that prints, as one expression. The line break ends a comment. */
export function printedExpression(code: string): string {
  return `(${code.trimEnd().replace(/;+$/, "") || '""'}\n)`;
}
