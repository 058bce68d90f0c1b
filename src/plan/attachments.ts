import { LIMITS, megabytes } from "../base/limits";
import { extensionOf, folderOf, joinPath, tidyPath, withoutExtension } from "../base/paths";
import { quoted, Refusal } from "../base/refusal";
import { cleanName, pathSegments, withNextSuffix, withoutLinkSyntax } from "../format/file-names";
import { type Piece, plainText, Skeleton, slotOf } from "../format/pieces";
import { bodyOf } from "../markdown/front-matter";
import { linkTo, type WritesLinks } from "./link-to";
import { freePath, resolveFolder } from "./new-paths";
import type { Attachment } from "./request";
import type { Uses } from "./run";

export type Attaches = WritesLinks & Uses<"names" | "unplaced" | "attachmentBytes">;

async function planFile(run: Attaches, attachment: Attachment, note: string): Promise<string> {
  const { name, blob } = attachment;
  if (blob.size > LIMITS.attachmentBytes) {
    throw new Refusal(`${quoted(name)} is ${megabytes(blob.size)}; the limit is ${megabytes(LIMITS.attachmentBytes)}.`);
  }
  const setting = run.settings.attachmentFolder;
  const isBesideNote = /^\.(\/|$)/.test(setting);
  const segments = pathSegments([tidyPath(isBesideNote ? setting.slice(1) : setting)]);
  const folder = await resolveFolder(run, segments, isBesideNote ? folderOf(note) : "");
  const given = /^\.\w{1,12}$/.test(extensionOf(name)) ? extensionOf(name) : "";
  const byType = /^\w+\/(\w+)/.exec(blob.type)?.[1]?.replace(/^plain$/, "txt") ?? "bin";
  const extension = (given || `.${byType}`).replace(/^\.(lnk|url|scf)$/i, "$&.txt");
  const stem = cleanName(withoutLinkSyntax(given ? withoutExtension(name) : name)) || "Attachment";
  const path = await freePath(run.files, joinPath(folder, stem + extension), withNextSuffix);
  run.unplaced.delete(attachment);
  return run.files.writeBytes(path, await run.attachmentBytes(attachment));
}

/** Plans the attached files that have no place yet. Gives their embeds, with the input that each belongs to. */
export async function planAttachments(run: Attaches, note: string): Promise<{ key: string; embed: string }[]> {
  const embeds: { key: string; embed: string }[] = [];
  for (const attachment of run.unplaced) {
    embeds.push({
      key: attachment.key,
      embed: linkTo(run, { path: await planFile(run, attachment, note), embed: true }, note),
    });
  }
  return embeds;
}

/** Embeds each attached file after its input's answer, or at the end if that answer is not in the body. */
export async function withAttachments(run: Attaches, pieces: Piece[], note: string): Promise<Piece[]> {
  const embeds = await planAttachments(run, note);
  if (embeds.length === 0) return pieces;
  const skeleton = new Skeleton(pieces);
  const inBody = skeleton.slotsIn(bodyOf(skeleton.text));
  const atEnd: string[] = [];
  for (const { key, embed } of embeds) {
    const slot = inBody.findLast((each) => each.key === key);
    if (slot) slot.embeds = [...(slot.embeds ?? []), embed];
    else atEnd.push(embed);
  }
  if (atEnd.length === 0) return pieces;
  const text = plainText(pieces);
  const slot = { ...slotOf("", "answer"), embeds: atEnd };
  return text === "" || text.endsWith("\n") ? [...pieces, slot, "\n"] : [...pieces, "\n", slot];
}
