import { fold } from "../base/paths";
import { listItemText } from "./multiline-fields";
import { BLOCK_ID } from "./note-facts";
import { isBlank, Outline, parseHeading } from "./outline";

function findBlock(outline: Outline, id: string): string[] | undefined {
  const { lines, zones } = outline;
  const marked = lines.findIndex(
    (line, index) => zones[index] === "prose" && BLOCK_ID.exec(line.trimEnd())?.[1] === id,
  );
  if (marked < 0) return undefined;
  const own = (lines[marked] ?? "").trimEnd().replace(BLOCK_ID, "");
  if (listItemText(own) !== undefined) return [own];
  let end = marked;
  if (own === "") while (isBlank(lines[end - 1])) end--;
  let start = end;
  const continues = (line: number): boolean =>
    !isBlank(lines[line] ?? "") && zones[line] !== "front-matter" && !parseHeading(lines[line] ?? "");
  while (continues(start - 1)) start--;
  return [...lines.slice(start, end), ...(own ? [own] : [])];
}

function findSection(outline: Outline, heading: string, withSubsections: boolean): string[][] {
  return outline.headings
    .filter(({ text }) => fold(text) === fold(heading))
    .map(({ line }) => outline.lines.slice(line, outline.sectionEnd(line, withSubsections) + 1));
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
  return findSection(outline, name.replace(/^#+\s*/, ""), false).flatMap((lines) => valuesOfLines(lines.slice(1)));
}

/** The part of a note that a link's `#Heading` or `#^id` points at. */
export function textAtSubpath(text: string, subpath: string): string | undefined {
  const outline = new Outline(text);
  const name = subpath.slice(subpath.lastIndexOf("#") + 1);
  return (name.startsWith("^") ? findBlock(outline, name.slice(1)) : findSection(outline, name, true)[0])?.join("\n");
}
