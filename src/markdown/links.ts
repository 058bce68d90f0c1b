import { folderOf, isNote, nameOf, titleOf, withoutExtension } from "../base/paths";
import { Outline } from "./outline";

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

function relativePath(from: string, path: string): string {
  const base = folderOf(from).split("/").filter(Boolean);
  const parts = path.split("/");
  let shared = 0;
  while (shared < base.length && shared < parts.length - 1 && base[shared] === parts[shared]) shared++;
  return "../".repeat(base.length - shared) + parts.slice(shared).join("/");
}

function escapeAddress(address: string): string {
  return address.replace(/[ %()<>]/g, (character) => `%${character.charCodeAt(0).toString(16).toUpperCase()}`);
}

/** A link from the note at `from`, written as the vault's settings ask. */
export function formatLink(target: LinkTarget, from: string, style: LinkStyle): string {
  const { path, subpath = "" } = target;
  let address = path;
  if (style.format === "relative") address = relativePath(from, path);
  else if (style.format === "shortest" && target.unique) address = nameOf(path);
  const display = target.display?.replace(/\s+/g, " ").trim();
  const mark = target.embed ? "!" : "";
  if (style.markdown) {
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

/** `#Heading` for the section at `offset`, with its parents if the text repeats; empty if no link would be exact. */
export function sectionSubpath(text: string, offset: number): string {
  const outline = Outline.of(text);
  const parents: { level: number; name: string }[] = [];
  const sections = outline.headings.map(({ line, level, text: heading }) => {
    while ((parents.at(-1)?.level ?? 0) >= level) parents.pop();
    parents.push({ level, name: `#${linkableHeading(heading)}` });
    return { line, short: parents.at(-1)?.name ?? "", long: parents.map(({ name }) => name).join("") };
  });
  const cursorLine = outline.lineAt(offset);
  const own = sections.findLast(({ line }) => line <= cursorLine);
  const form = (["short", "long"] as const).find(
    (key) => sections.filter((section) => section[key].toLowerCase() === own?.[key].toLowerCase()).length === 1,
  );
  return own && form && own.short !== "#" ? own[form] : "";
}

/** The note and subpath that a link's text names: `[[Note#Part|shown]]` gives `Note` and `#Part`. */
export function parseLink(link: string): { name: string; subpath: string } {
  const [address = ""] = link.replace(/^!?\[\[|]]$/g, "").split("|", 1);
  const hash = address.includes("#") ? address.indexOf("#") : address.length;
  return { name: address.slice(0, hash).trim(), subpath: address.slice(hash) };
}
