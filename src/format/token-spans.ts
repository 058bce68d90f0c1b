/** A `{{…}}` of format text, whether or not it is a token. One that is not closed ends with its line. */
export interface TokenSpan {
  from: number;
  to: number;
  isClosed: boolean;
  holdsOne: boolean;
}

/** Every span of a text. One inside another comes before it. */
export function tokenSpans(text: string): TokenSpan[] {
  const spans: TokenSpan[] = [];
  const open: Pick<TokenSpan, "from" | "holdsOne">[] = [];
  for (const { 0: mark, index } of text.matchAll(/\{\{(?!\{)|}}|\n|$/g)) {
    if (mark === "{{") {
      Object.assign(open.at(-1) ?? {}, { holdsOne: true });
      open.push({ from: index, holdsOne: false });
      continue;
    }
    const isClosed = mark === "}}";
    for (const span of open.splice(isClosed ? -1 : 0).reverse())
      spans.push({ ...span, to: isClosed ? index + 2 : index, isClosed });
  }
  return spans;
}
