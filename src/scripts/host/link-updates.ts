import { fold, folderOf, isCanvas, isNote, nameOf } from "../../base/paths";
import { storedAddresses } from "../../catalog/note-texts";
import type { VaultIndex } from "../../catalog/vault-index";
import { addressOf, filesNamedIn, linkTargets, withoutNoteExtension } from "../../markdown/link-resolution";
import type { LinkStyle } from "../../markdown/links";
import { addressesIn, type Readdress, relink } from "../../markdown/relink";
import type { Overlay } from "../../vault/overlay";
import type { Uncounted } from "./calls";

export type Move = [from: string, to: string];

export interface LinkedVault {
  index: VaultIndex;
  files: Overlay;
  settings: { links: LinkStyle };
}

function holdsLinks(path: string): boolean {
  return (isNote(path) || isCanvas(path)) && !/(^|\/)\./.test(path);
}

function linkName(path: string): string {
  return fold(withoutNoteExtension(nameOf(path)));
}

/** The notes and canvases with a link that the moves may have changed the meaning of. */
async function affectedFiles({ index, files }: LinkedVault, moves: Move[], uncounted: Uncounted): Promise<string[]> {
  const written = new Map(files.written().map((change) => [change.path, change]));
  const linking = new Map<string, string[]>();
  for (const { path, after } of written.values())
    if (after && holdsLinks(path)) linking.set(path, addressesIn(path, (await files.text(path)) ?? ""));
  // Only what the run has written can link to a file that it has made.
  const arrivals = new Set([...written.values()].flatMap(({ path, before }) => (before ? [files.follow(path)] : [])));
  if (moves.some(([from, to]) => written.get(from)?.before || arrivals.has(to))) {
    await uncounted(index.filled());
    index.relyOn("listing");
    const stored = [...index.catalog.files].filter((path) => holdsLinks(path) && !written.has(path));
    for (const entry of await uncounted(storedAddresses(index.catalog, files.reader, stored))) linking.set(...entry);
  }
  const names = new Set(moves.flat().map(linkName));
  const rehoused = new Set(moves.flatMap(([from, to]) => (folderOf(from) === folderOf(to) ? [] : [to])));
  return [...linking]
    .filter(([path, addresses]) => addresses.some((address) => rehoused.has(path) || names.has(linkName(address))))
    .map(([path]) => path)
    .sort();
}

/** Rewrites links after `moves` have been made, so that each leads to the file that it led to before. */
export async function updateLinks(vault: LinkedVault, made: Move[], uncounted: Uncounted): Promise<void> {
  const moves = made.filter(([from, to]) => from !== to);
  const { index, files, settings } = vault;
  const affected = await affectedFiles(vault, moves, uncounted);
  if (affected.length === 0) return;
  await index.filled();
  const paths = new Set(index.catalog.files);
  for (const { path, after } of files.written()) paths[after ? "add" : "delete"](path);
  const [forward, back] = [new Map(moves), new Map(moves.map(([from, to]) => [to, from]))];
  const namedNow = filesNamedIn(paths);
  const namedBefore = filesNamedIn([...paths].map((path) => back.get(path) ?? path));
  const readdressFrom =
    (source: string): Readdress =>
    (address, isWholePath) => {
      if (isWholePath) return forward.get(address);
      const before = linkTargets(address, back.get(source) ?? source, namedBefore);
      const now = linkTargets(address, source, namedNow);
      const [target] = before;
      if (target === undefined || (now[0] === target && now.length <= before.length)) return undefined;
      return addressOf(forward.get(target) ?? target, source, settings.links.format, namedNow);
    };
  for (const path of affected) {
    const text = (await files.text(path)) ?? "";
    const next = relink(path, text, readdressFrom(path));
    if (next !== text) await files.writeText(path, next);
  }
}
