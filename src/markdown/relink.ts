import { findNodeAtLocation, parseTree } from "jsonc-parser";
import { isCanvas, isNote, nameOf } from "../base/paths";
import { withoutNoteExtension } from "./link-resolution";
import { escapeAddress } from "./links";
import { bodyLinks, type NoteLink, propertyLinks, type Span } from "./note-links";
import { quotingOf, yamlString } from "./yaml-text";

/**
 * Gives the address that a link must have now, with its extension, or `undefined` to leave it. A canvas names the file
 * of a card by its whole path.
 */
export type Readdress = (address: string, isWholePath: boolean) => string | undefined;

type Edit = Span & { text: string };

function edited(text: string, edits: Edit[]): string {
  let result = "";
  let end = 0;
  for (const edit of edits.sort((one, other) => one.from - other.from)) {
    result += text.slice(end, edit.from) + edit.text;
    end = edit.to;
  }
  return result + text.slice(end);
}

function linkEdits(link: NoteLink, readdress: Readdress): Edit[] {
  const { address, addressAt, display, markdown } = link;
  const wanted = address === "" ? undefined : readdress(address, false);
  if (wanted === undefined) return [];
  const next = markdown && isNote(address) ? wanted : withoutNoteExtension(wanted);
  if (next === address) return [];
  const isBracketed = link.original[addressAt.from - link.from - 1] === "<";
  const edits = [{ ...addressAt, text: markdown && !isBracketed ? escapeAddress(next) : next }];
  // Text that only stands in for the file's name follows it, as in Obsidian.
  const title = (path: string): string => nameOf(withoutNoteExtension(path));
  if (display?.text === title(address) && (markdown || address.includes("/")))
    edits.push({ ...display, text: markdown ? title(next).replace(/[[\]]/g, "\\$&") : title(next) });
  return edits;
}

function relinkNote(text: string, readdress: Readdress): string {
  const inProperties = propertyLinks(text).flatMap(({ from, to, link }) => {
    const value = edited(link.original, linkEdits(link, readdress));
    return value === link.original ? [] : [{ from, to, text: yamlString(value, quotingOf(text.slice(from, to))) }];
  });
  return edited(text, [...inProperties, ...bodyLinks(text).flatMap((link) => linkEdits(link, readdress))]);
}

function relinkCanvas(canvas: string, readdress: Readdress): string {
  const tree = parseTree(canvas);
  const cards = (tree && findNodeAtLocation(tree, ["nodes"])?.children) ?? [];
  const edits = cards.flatMap((card) =>
    ["file", "background", "text"].flatMap((key) => {
      const node = findNodeAtLocation(card, [key]);
      const value: unknown = node?.value;
      if (!node || typeof value !== "string") return [];
      const next = key === "text" ? relinkNote(value, readdress) : (readdress(value, true) ?? value);
      return next === value ? [] : [{ from: node.offset, to: node.offset + node.length, text: JSON.stringify(next) }];
    }),
  );
  return edited(canvas, edits);
}

/** The text of a note or a canvas with its links readdressed. Every other character stays. */
export function relink(path: string, text: string, readdress: Readdress): string {
  return isCanvas(path) ? relinkCanvas(text, readdress) : relinkNote(text, readdress);
}

/** The addresses of all that a note or a canvas links to. */
export function addressesIn(path: string, text: string): string[] {
  const addresses = new Set<string>();
  relink(path, text, (address) => void addresses.add(address));
  return [...addresses];
}
