import { type CompletionContext, type CompletionResult, snippetCompletion } from "@codemirror/autocomplete";
import { fold } from "../../base/paths";
import type { Source } from "../../format/input";
import { tokenSpans } from "../../format/token-spans";
import { engine } from "../bridge";
import { allChoices } from "../state/choices";

type Offer = [snippet: string, help: string];

/** What most formats need. The other tokens follow in the order of their table. */
const MOST_USEFUL = ["VALUE", "DATE", "TIME", "VALUE:name", "VALUE:a,b,c", "VDATE:name,YYYY-MM-DD", "LINKCURRENT"];

function labelOf(snippet: string): string {
  return snippet.replace(/\$\{(.*?)}/g, "$1");
}

function rankOf([snippet]: Offer): number {
  const rank = MOST_USEFUL.indexOf(labelOf(snippet));
  return rank < 0 ? MOST_USEFUL.length : rank;
}

/** The offers that start with what is typed, and then those that hold it or are described by it, each in their order. */
function offering(offers: Offer[], typed: string, end: number, closer: string): CompletionResult {
  const wanted = typed.toLowerCase();
  const starts = ([snippet]: Offer): boolean => labelOf(snippet).toLowerCase().startsWith(wanted);
  const mentions = ([snippet, help]: Offer): boolean =>
    wanted.length > 2 && `${labelOf(snippet)} ${help}`.toLowerCase().includes(wanted);
  const found = [...offers.filter(starts), ...offers.filter((offer) => !starts(offer) && mentions(offer))];
  const options = found.map(([snippet, detail]) =>
    snippetCompletion(snippet + closer, { label: labelOf(snippet), detail }),
  );
  return { from: end - typed.length, options, filter: false };
}

async function completeInToken({ state, pos }: CompletionContext): Promise<CompletionResult | undefined> {
  const line = state.doc.lineAt(pos);
  const at = pos - line.from;
  const span = tokenSpans(line.text).find(({ from, to, isClosed }) => from + 2 <= at && at <= to - (isClosed ? 2 : 0));
  if (!span) return undefined;
  const inside = line.text.slice(span.from + 2, at);
  const closer = span.isClosed ? "" : "}}";
  if (/^[\w:]*$/.test(inside)) {
    const offers = (await engine.tokenCompletions()).sort((one, other) => rankOf(one) - rankOf(other));
    return offering(offers, inside, pos, closer);
  }
  const [, keyword, typed = ""] = /^([a-z]+)\b.*\|([\w:-]*)$/i.exec(inside) ?? [];
  if (!keyword) return undefined;
  const used = inside.split("|").slice(1, -1);
  const offers = (await engine.optionCompletions(keyword)).filter(([snippet]) => !used.includes(snippet));
  return offering(offers, typed, pos, closer);
}

function templatesMatching(text: string): string[] {
  const paths = allChoices.value.flatMap(({ id }) => /^inlet:template:(.*)/.exec(id)?.[1] ?? []);
  return paths.filter((path) => fold(path).includes(fold(text.trim())));
}

/** Completes tokens after `{{`, their options after `|`, and with a `source` the paths of the vault. */
export async function completeFormat(context: CompletionContext, source?: Source): Promise<CompletionResult | null> {
  const inToken = await completeInToken(context);
  if (inToken) return inToken;
  const text = context.state.doc.toString();
  if (!source || text.includes("{") || context.pos < text.length) return null;
  const found = await engine.suggest(text.startsWith("#") ? { kind: "scopes" } : source, text, 20);
  // Any file can be a template, but those in a template folder are the likely ones.
  const paths = new Set([
    ...(source.kind === "files" ? templatesMatching(text) : []),
    ...found.map(({ value }) => value),
  ]);
  return { from: 0, options: [...paths].map((label) => ({ label })), filter: false };
}
