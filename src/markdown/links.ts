import { folderOf, isNote, nameOf, titleOf, withoutExtension } from "../base/paths";

export interface LinkStyle {
  markdown: boolean;
  format: "shortest" | "relative" | "absolute";
}

export interface LinkTarget {
  path: string;
  /** Whether no other file has the same name, so that the name alone finds it. */
  unique: boolean;
  subpath?: string;
  display?: string;
  embed?: boolean;
}

export function relativePath(from: string, path: string): string {
  const base = folderOf(from).split("/").filter(Boolean);
  const parts = path.split("/");
  let shared = 0;
  while (shared < base.length && shared < parts.length - 1 && base[shared] === parts[shared]) shared++;
  return "../".repeat(base.length - shared) + parts.slice(shared).join("/");
}

export function escapeAddress(address: string): string {
  return address.replace(/[ %()<>]/g, (character) => `%${character.charCodeAt(0).toString(16).toUpperCase()}`);
}

/** A link from the note at `from`, written as the vault's settings ask. */
export function formatLink(target: LinkTarget, from: string, style: LinkStyle): string {
  const { path } = target;
  let address = path;
  if (style.format === "relative") address = relativePath(from, path);
  else if (style.format === "shortest" && target.unique) address = nameOf(path);
  return formatAddress(address, target, style.markdown);
}

/** A link that names its target by `address`. */
export function formatAddress(address: string, target: Omit<LinkTarget, "unique">, markdown: boolean): string {
  const { path, subpath = "" } = target;
  const display = target.display?.replace(/\s+/g, " ").trim();
  const mark = target.embed ? "!" : "";
  if (markdown) {
    const text = display || (isNote(path) ? titleOf(path) : nameOf(path));
    return `${mark}[${text.replace(/[[\]\\]/g, "\\$&")}](${escapeAddress(address + subpath)})`;
  }
  const alias = display && !/\[\[|]]|]$/.test(display) ? `|${display}` : "";
  return `${mark}[[${isNote(path) ? withoutExtension(address) : address}${subpath}${alias}]]`;
}

export function linkableHeading(text: string): string {
  return text
    .replace(/[#|^\\[\]:]/g, " ")
    .replace(/\s+/g, " ")
    .trim();
}

/** The note and subpath that a link's text names: `[[Note#Part|shown]]` gives `Note` and `#Part`. */
export function parseLink(link: string): { name: string; subpath: string } {
  const [address = ""] = link.replace(/^!?\[\[|]]$/g, "").split("|", 1);
  const hash = address.includes("#") ? address.indexOf("#") : address.length;
  return { name: address.slice(0, hash).trim(), subpath: address.slice(hash) };
}
