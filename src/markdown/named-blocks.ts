import { fold } from "../base/paths";
import { isBlank } from "./blocks";
import { linkableHeading } from "./links";
import { listItemText } from "./multiline-fields";
import { BLOCK_ID } from "./note-facts";
import { Outline } from "./outline";

function findBlock(outline: Outline, id: string): string[] | undefined {
  const { lines, zones } = outline;
  const marked = lines.findIndex(
    (line, index) =>
      ["prose", "html", "comment"].includes(zones[index] ?? "") && BLOCK_ID.exec(line.trimEnd())?.[1] === id,
  );
  if (marked < 0) return undefined;
  const own = (lines[marked] ?? "").trimEnd().replace(BLOCK_ID, "");
  if (listItemText(own) !== undefined) return [own];
  let end = marked;
  if (own === "") while (isBlank(lines[end - 1])) end--;
  let start = end;
  const continues = (line: number): boolean =>
    !isBlank(lines[line] ?? "") && zones[line] !== "front-matter" && outline.blockAt(line)?.kind !== "heading";
  while (continues(start - 1)) start--;
  return [...lines.slice(start, end), ...(own ? [own] : [])];
}

/** The line below a section's heading, and the one after the section. */
interface Section {
  below: number;
  end: number;
}

function findSections(outline: Outline, heading: string): Section[] {
  return outline.headings
    .filter(({ text }) => fold(text) === fold(heading))
    .map(({ line }) => ({
      below: (outline.blockAt(line)?.last ?? line) + 1,
      end: outline.sectionEnd(line, false) + 1,
    }));
}

/** The top-level items if the lines hold a list, else their text. */
function valuesOfLines(lines: string[]): string[] {
  const plain = lines.map((line) =>
    line
      .replace(/^(> ?)+/, "")
      .trimEnd()
      .replace(BLOCK_ID, ""),
  );
  const listed = plain.filter((line) => listItemText(line) !== undefined);
  const top = listed.length > 1 ? listed.filter((line) => !/^(\t| {2})/.test(line)) : listed;
  const values = top.length > 0 ? top.map((line) => listItemText(line) ?? "") : [plain.join("\n").trim()];
  return values.filter(Boolean);
}

/** The values of the field that `^id` or `#Heading` names in a note. */
export function namedBlockValues(text: string, name: string): string[] {
  const outline = new Outline(text);
  if (name.startsWith("^")) return valuesOfLines(findBlock(outline, name.slice(1)) ?? []);
  return findSections(outline, name.replace(/^#+\s*/, "")).flatMap(({ below, end }) =>
    valuesOfLines(outline.lines.slice(below, end).filter((_, index) => outline.zones[below + index] !== "comment")),
  );
}

/** The section that a chain of headings leads to, each inside the one before. It runs up to the next heading. */
function sectionAt({ headings, lines }: Outline, names: string[]): { start: number; end: number } | undefined {
  const plain = (name: string): string => fold(linkableHeading(name));
  let section = { start: -1, end: lines.length };
  for (const name of names) {
    const inside = headings.filter(({ line }) => line > section.start && line < section.end);
    const found = inside.find(({ text }) => plain(text) === plain(name));
    if (!found) return undefined;
    const next = inside.find(({ line, level }) => line > found.line && level <= found.level);
    section = { start: found.line, end: next?.line ?? section.end };
  }
  return section.start < 0 ? undefined : section;
}

/** The part of a note that a link's `#Heading` or `#^id` points at. */
export function textAtSubpath(text: string, subpath: string): string | undefined {
  const outline = new Outline(text);
  const name = subpath.slice(subpath.lastIndexOf("#") + 1);
  if (name.startsWith("^")) return findBlock(outline, name.slice(1))?.join("\n");
  const section = sectionAt(outline, subpath.split("#").filter(Boolean));
  return section && text.slice(outline.offsetOf(section.start), outline.offsetOf(section.end));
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
