import { namesPage } from "../base/addresses";
import { textOf } from "../base/json";
import { NOTE_TEXT, UNNAMED } from "../format/input-keys";
import { type Piece, plainText } from "../format/pieces";
import { tokensOf, type Tree } from "../format/tree";
import { footnotesAfter } from "../markdown/footnotes";
import { yamlOf } from "../markdown/front-matter";
import type { VaultSettings } from "../settings/vault-settings";
import type { RunRequest } from "./request";
import type { GuidedShare, Uses } from "./run";

export function guidedShare(request: RunRequest, { choices }: VaultSettings): GuidedShare | undefined {
  const { shared, choiceId, presets, link = "" } = request;
  if (!shared || !choices.find(({ id }) => id === choiceId)?.source.derived) return undefined;
  return { title: textOf(presets.title), text: textOf(presets.value), address: link && textOf(presets.url), link };
}

/** Where a new note's name is the unnamed value, the share's title is that name, and its text the note's. */
export function nameByTitle({ guided, form, report }: Uses<"guided" | "form" | "report">, name: Tree): void {
  const isUnnamed = tokensOf(name).some((token) => token.kind === "ask" && token.input.key === UNNAMED);
  if (!guided || !isUnnamed || form.entries.has(UNNAMED)) return;
  if (guided.text.trim() === guided.title && !guided.address) report.usesSharedText = true;
  else form.renamed.set(UNNAMED, "title").set(NOTE_TEXT, UNNAMED);
}

/** A template that has a place of its own for the selection must not get the shared text a second time. */
export function spareNoteText({ form, report }: Uses<"form" | "report">, template: Tree): void {
  if (!form.renamed.has(NOTE_TEXT)) return;
  if (tokensOf(template).some(({ raw }) => /^\{\{SELECTED/i.test(raw))) form.renamed.delete(NOTE_TEXT);
  else report.usesSharedText = true;
}

/** Puts a link to the share's page after its text, unless the address has a place already. */
export function withShareLink({ guided, form }: Uses<"guided" | "form">, pieces: Piece[]): Piece[] {
  const index = pieces.findLastIndex((piece) => typeof piece !== "string" && piece.key === UNNAMED);
  const slot = pieces[index];
  if (!guided?.address || typeof slot !== "object" || form.entries.has("url")) return pieces;
  const { address, link } = guided;
  const text = slot.text.trimEnd();
  const isInField = [...form.entries.values()].some(
    ({ input }) => input.offered === "blank" && textOf(form.read(input).value).includes(address),
  );
  const isBare = text.trim() === address;
  if (!isBare && (isInField || plainText(pieces).includes(address))) return pieces;
  const linked = isBare || !text ? link : `${text}${text.includes("\n") ? "\n\n" : " "}${link}`;
  return pieces.with(index, { ...slot, text: linked, value: linked });
}

/** Each clip counts its footnotes from 1, and so may the note. A mark and its note can be in different pieces. */
function withFreeFootnotes(pieces: Piece[], note: string): Piece[] {
  const renumbered = footnotesAfter(note, plainText(pieces));
  return pieces.map((piece) =>
    typeof piece === "string" || piece.origin !== "answer" ? piece : { ...piece, text: renumbered(piece.text) },
  );
}

/** An entry with its share's link, unless the note is about that page, and with footnotes that follow the note's own. */
export async function sharedInto(
  run: Uses<"guided" | "form" | "files">,
  path: string,
  pieces: Piece[],
): Promise<Piece[]> {
  const { guided, form, files } = run;
  if (!guided?.address && !form.page) return pieces;
  const note = (await files.text(files.follow(path))) ?? "";
  const linked = guided?.address && namesPage(yamlOf(note), guided.address) ? pieces : withShareLink(run, pieces);
  return form.page ? withFreeFootnotes(linked, note) : linked;
}
