import { isNote } from "../../base/paths";
import { quoted } from "../../base/refusal";
import type { Input } from "../../format/input";
import { RESERVED } from "../../format/input-keys";
import { slotsInProperties } from "../../format/render";
import { bodyOf } from "../../markdown/front-matter";
import { type Selection, placeEntry } from "../../markdown/placement";
import { mergeProperties, unmergedProperties } from "../../markdown/property-merge";
import { applySplice, atBottom, atTop, type Splice, wrapped } from "../../markdown/splice";
import type { ExistsMode, TemplateChoice } from "../../settings/choice";
import type { Content } from "../note-content";
import type { Uses } from "../run";
import type { TemplateForm } from "../template-form";

/** In the order of the list, which starts with what leaves the existing note alone. */
const EXISTS_LABELS: Record<ExistsMode, string> = {
  duplicateSuffix: "Make another, with (1)",
  increment: "Make another, counting up",
  appendBottom: "Add this to its end",
  appendTop: "Add this to its start",
  doNothing: "Write nothing",
  overwrite: "Replace it",
};

export async function existsMode(
  run: Uses<"questions">,
  { fileExistsBehavior }: TemplateChoice,
  path: string,
): Promise<ExistsMode | undefined> {
  if (fileExistsBehavior.kind === "apply") return fileExistsBehavior.mode;
  const modes = (Object.keys(EXISTS_LABELS) as ExistsMode[]).filter(
    (mode) => isNote(path) || !mode.startsWith("append"),
  );
  const input: Input = {
    key: RESERVED.fileExists,
    label: "Note already exists",
    widget: "pick",
    options: modes.map((mode) => ({ value: mode, label: EXISTS_LABELS[mode] })),
    required: `${quoted(path)} already exists. Say what should happen to it.`,
  };
  const { value } = await run.questions.answer(input, "last");
  return modes.find((mode) => mode === value);
}

/** Where a template's body goes in a note that exists. */
export type Where = "top" | "bottom" | "next line" | Selection;

function spliceFor(note: string, body: string, where: Where): Splice {
  if (where === "top") return atTop(note, body);
  if (typeof where === "string") return atBottom(note, where === "next line");
  // Selected text is replaced only by a template that keeps it.
  const from = body.includes(note.slice(where.from, where.to)) ? where.from : where.to;
  // Lines of its own do not run on from the text before the cursor.
  const isBlock = from === where.to && /\n|^#+ /.test(body.trim());
  const lead =
    isBlock && !body.startsWith("\n") && /\S[^\n]*$/.test(note.slice(Math.max(0, from - 200), from)) ? "\n" : "";
  const selection = { from, to: where.to };
  return wrapped((text) => placeEntry(note, { kind: "cursor" }, { text, tight: true, selection }), lead, body);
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
