import { isNote } from "../../base/paths";
import { quoted } from "../../base/refusal";
import type { Input } from "../../format/input";
import { RESERVED } from "../../format/input-keys";
import { slotsInProperties } from "../../format/render";
import { bodyOf } from "../../markdown/front-matter";
import { type Selection, placeEntry } from "../../markdown/placement";
import { mergeProperties, unmergedProperties } from "../../markdown/property-merge";
import { applySplice, atBottom, atTop, type Splice } from "../../markdown/splice";
import { EXISTS_MODES, type ExistsMode, type TemplateChoice } from "../../settings/choice";
import type { Content } from "../note-content";
import type { Uses } from "../run";
import type { TemplateForm } from "../template-form";

const EXISTS_LABELS: Record<ExistsMode, string> = {
  appendBottom: "Add this to its end",
  appendTop: "Add this to its start",
  overwrite: "Replace it",
  increment: "Make another note, with the next number",
  duplicateSuffix: "Make another note, with (1) after its name",
  doNothing: "Leave it, and write nothing",
};

export async function existsMode(
  run: Uses<"questions">,
  { fileExistsBehavior }: TemplateChoice,
  path: string,
): Promise<ExistsMode | undefined> {
  if (fileExistsBehavior.kind === "apply") return fileExistsBehavior.mode;
  const modes = EXISTS_MODES.filter((mode) => isNote(path) || !mode.startsWith("append"));
  const input: Input = {
    key: RESERVED.fileExists,
    label: "Note already exists",
    widget: "pick",
    options: modes.map((mode) => ({ value: mode, label: EXISTS_LABELS[mode] })),
    required: `${quoted(path)} already exists. Say what should happen to it.`,
  };
  const { value } = await run.questions.answer(input, "exists");
  return modes.find((mode) => mode === value);
}

/** Where a template's body goes in a note that exists. */
export type Where = "top" | "bottom" | "next line" | Selection;

function spliceFor(note: string, body: string, where: Where): Splice {
  if (where === "top") return atTop(note, body);
  if (typeof where === "string") return atBottom(note, where === "next line");
  // Selected text is replaced only by a template that keeps it.
  const from = body.includes(note.slice(where.from, where.to)) ? where.from : where.to;
  return placeEntry(note, { kind: "cursor" }, { text: body, tight: true, selection: { from, to: where.to } });
}

/** Adds a rendered template's body to its note, and merges its properties. Values that the note has set win. */
export async function addToNote(
  run: Uses<"files" | "form" | "rendering">,
  content: Content,
  offered: TemplateForm | undefined,
  where: Where,
): Promise<Content> {
  const note = (await run.files.text(content.path)) ?? "";
  const body = where === "top" ? `${bodyOf(content.text)}\n` : bodyOf(content.text);
  const splice = spliceFor(note, body, where);
  const joined = body.trim() ? applySplice(note, splice, body) : note;
  const text = mergeProperties(joined, content.text, (name) => run.rendering.typeOf(name)?.repeated ?? false);
  const unmerged = unmergedProperties(text, content.text);
  const asked = slotsInProperties(content.pieces, unmerged).flatMap(({ key }) => key ?? []);
  for (const key of [...asked, ...(offered?.answeredKeys(unmerged) ?? [])]) run.form.countUse(key, -1);
  await run.files.writeText(content.path, text);
  const start = body.trim() ? joined.indexOf(body.trim(), splice.from) : -1;
  const inBody = content.cursorFromEnd ?? (typeof where === "string" ? undefined : 0);
  if (start < 0 || where === "top" || inBody === undefined) return { ...content, text, cursorFromEnd: undefined };
  const below = joined.length - start - body.trimStart().length;
  return { ...content, text, cursorFromEnd: Math.max(0, inBody + below) };
}
