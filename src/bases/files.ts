import { extensionOf, fold, folderOf, isNote, nameOf, titleOf } from "../base/paths";
import type { FieldValue } from "../markdown/field-value";
import { YamlError, yamlOf } from "../markdown/front-matter";
import { readNoteFacts } from "../markdown/note-facts";
import { bodyLinks, type NoteLink, propertyLinks } from "../markdown/note-links";
import { readPropertyValues } from "../markdown/property-values";
import { isTagsProperty, splitTags } from "../markdown/tags";
import { allKnown, dateOf, instant, type Link, linkOf, type Result, type Value, type VaultFile } from "./values";

function fieldsOfText(text: string): FieldValue[] {
  try {
    return readPropertyValues(yamlOf(text));
  } catch (error) {
    if (error instanceof YamlError) return [];
    throw error;
  }
}

/** A note with all that its text tells. */
export function fileOfText(path: string, text: string): VaultFile {
  const linkFrom = ({ address, subpath, display }: NoteLink): Link => ({
    ...{ kind: "link", from: path, address: address + subpath },
    display: display?.text ?? (address + subpath).replaceAll("#", " > "),
  });
  const inBody = bodyLinks(text);
  const embeds = inBody.filter(({ embed }) => embed);
  const links = [...propertyLinks(text).map(({ link }) => link), ...inBody.filter(({ embed }) => !embed), ...embeds];
  return {
    ...{ kind: "file", path, fields: fieldsOfText(text), tags: readNoteFacts(text).tags },
    ...{ links: links.map(linkFrom), embeds: embeds.map(linkFrom), size: new TextEncoder().encode(text).length },
  };
}

/** The values of a property, found in any letter case if not as it is spelled. Inline fields are no properties. */
export function writtenValues({ fields }: VaultFile, name: string): FieldValue[] | undefined {
  const exact = fields?.filter((field) => field.name === name && !field.from);
  if (exact?.length !== 0) return exact;
  const folded = fold(name);
  return fields?.filter((field) => field.name.length === name.length && !field.from && fold(field.name) === folded);
}

function valueOf({ kind, text, name, listed, hinted }: FieldValue, file: VaultFile): Result {
  if (hinted) return undefined;
  if (kind === "nested") return listed ? undefined : { kind: "object", file, prefix: `${name}.` };
  if (kind === "empty") return null;
  if (kind === "number") return Number(text);
  if (kind === "checkbox") return fold(text) === "true";
  if (kind === "link") return linkOf(text, file.path);
  return (kind === "text" ? undefined : dateOf(text)) ?? text;
}

export function propertyValue(file: VaultFile, name: string): Result {
  const written = writtenValues(file, name);
  const [first] = written ?? [];
  if (!written || !first) return written && null;
  if (isTagsProperty(name))
    return written.flatMap(({ text }) => splitTags(text)).map((text): Value => ({ kind: "tag", text }));
  if (!first.listed) return valueOf(first, file);
  return allKnown(written.filter(({ kind }) => kind !== "empty").map((each) => valueOf(each, file)));
}

/** `file.NAME`. */
export function fileField(file: VaultFile, name: string): Result {
  const { path } = file;
  switch (name) {
    case "name":
      return isNote(path) ? titleOf(path) : nameOf(path);
    case "basename":
      return titleOf(path);
    case "path":
      return path;
    case "folder":
      return folderOf(path) || "/";
    case "ext":
      return extensionOf(path).slice(1);
    case "file":
      return file;
    case "properties":
      return { kind: "object", file, prefix: "" };
    case "tags":
      return file.tags?.map((tag): Value => ({ kind: "tag", text: `#${tag}` }));
    case "links":
    case "embeds":
    case "size":
      return file[name];
    case "ctime":
      return file.created === undefined ? undefined : instant(file.created);
    case "mtime":
      return file.modified === undefined ? undefined : instant(file.modified);
    default:
      return undefined;
  }
}
