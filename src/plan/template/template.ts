import { own, textOf } from "../../base/json";
import { extensionOf, isNote } from "../../base/paths";
import { quoted, Refusal } from "../../base/refusal";
import { incremented, withNextSuffix } from "../../format/file-names";
import type { Input } from "../../format/input";
import { RESERVED, UNNAMED } from "../../format/input-keys";
import { plainText } from "../../format/pieces";
import { slotsInProperties } from "../../format/render";
import type { Tree } from "../../format/tree";
import { bodyOf } from "../../markdown/front-matter";
import { mergeProperties, unmergedProperties } from "../../markdown/property-merge";
import { applySplice, atBottom, atTop } from "../../markdown/splice";
import { EXISTS_MODES, type ExistsMode, type TemplateChoice } from "../../settings/choice";
import { finishChoice } from "../afterwards";
import { freePath } from "../new-paths";
import { type Content, createNote, folderTemplate, type Renders, renderTemplate } from "../note-content";
import type { NoteTarget, Run, Target, Uses } from "../run";
import { type Parses, parseTree } from "../trees";
import { folderFor, pathFor } from "./note-path";
import { sourceOf, type TemplateSource } from "./source";

const EXISTS_LABELS: Record<ExistsMode, string> = {
  appendBottom: "Append to bottom",
  appendTop: "Append to top",
  overwrite: "Overwrite file",
  increment: "Increment trailing number",
  duplicateSuffix: "Append duplicate suffix",
  doNothing: "Do nothing",
};

/** The modes that leave the existing note alone and make another. */
const NEXT_NAME = { increment: incremented, duplicateSuffix: withNextSuffix };

async function modeFor(
  run: Uses<"questions">,
  { fileExistsBehavior }: TemplateChoice,
  path: string,
): Promise<ExistsMode | undefined> {
  if (fileExistsBehavior.kind === "apply") return fileExistsBehavior.mode;
  const modes = EXISTS_MODES.filter((mode) => isNote(path) || !mode.startsWith("append"));
  const input: Input = {
    key: RESERVED.fileExists,
    label: "Note already exists",
    help: `What should happen to ${path}?`,
    widget: "pick",
    options: modes.map((mode) => ({ value: mode, label: EXISTS_LABELS[mode] })),
    required: `${quoted(path)} already exists. Say what should happen to it.`,
  };
  const { value } = await run.questions.answer(input, "last");
  return modes.find((mode) => mode === value);
}

async function appendTo(
  run: Uses<"files" | "form" | "rendering">,
  content: Content,
  atStart: boolean,
): Promise<Content> {
  const note = (await run.files.text(content.path)) ?? "";
  const body = atStart ? `${bodyOf(content.text)}\n` : bodyOf(content.text);
  const joined = body.trim() ? applySplice(note, atStart ? atTop(note, body) : atBottom(note, false), body) : note;
  const text = mergeProperties(joined, content.text, (name) => run.rendering.typeOf(name)?.repeated ?? false);
  for (const { key } of slotsInProperties(content.pieces, unmergedProperties(text, content.text))) {
    if (key !== undefined) run.form.countUse(key, -1);
  }
  await run.files.writeText(content.path, text);
  // A board's settings, or a comment that is never closed, can follow what was appended.
  const start = atStart ? -1 : joined.lastIndexOf(body.trimEnd());
  const below = joined.length - start - body.length;
  const { cursorFromEnd } = content;
  return {
    ...content,
    text,
    cursorFromEnd: start < 0 || cursorFromEnd === undefined ? undefined : cursorFromEnd + below,
  };
}

async function writeNote(
  run: Renders & Parses & Uses<"questions" | "form">,
  choice: TemplateChoice,
  source: TemplateSource,
  target: NoteTarget,
): Promise<Content | undefined> {
  const { path } = target;
  if ((await run.files.findFile(path)) === undefined) {
    const isEmpty = source.path && source.tree.length === 0;
    return createNote(run, (isEmpty ? await folderTemplate(run, path) : undefined) ?? source, target);
  }
  const { kind, mode: fixed } = choice.fileExistsBehavior;
  if (kind !== "apply" || !own(NEXT_NAME, fixed)) await run.names.checkIsNoOtherNote(path, run.files.reader);
  const mode = await modeFor(run, choice, path);
  const nextName = mode && own(NEXT_NAME, mode);
  if (nextName) {
    const free = await freePath(run.files, path, nextName);
    run.names.moved(path, free);
    return createNote(run, source, { ...target, path: free });
  }
  if (mode === undefined || mode === "doNothing") return undefined;
  if (mode !== "overwrite" && !isNote(path))
    throw new Refusal(`A template cannot be appended to ${quoted(path)}, which is no Markdown note.`);
  const content = await renderTemplate(run, source, target);
  if (mode !== "overwrite") return appendTo(run, content, mode === "appendTop");
  await run.files.writeText(content.path, content.text, { replaces: true });
  return content;
}

/** With "search existing notes", the name is a picker. Gives the note if the user picked one that exists. */
async function discoveredNote(run: Uses<"questions" | "files">, name: Tree): Promise<string | undefined> {
  const [token] = name;
  if (name.length !== 1 || typeof token !== "object" || token.kind !== "ask" || token.input.key !== UNNAMED)
    return undefined;
  const picker: Input = { ...token.input, widget: "pick", custom: true, createsNote: true, source: { kind: "notes" } };
  const typed = textOf((await run.questions.answer(picker, "name")).value);
  return isNote(typed) ? run.files.findFile(typed) : undefined;
}

export async function planTemplate(run: Run, choice: TemplateChoice): Promise<void> {
  const { appendLink, fileNameFormat, folder } = choice;
  const base: Target = {
    lenient: appendLink.enabled && !appendLink.requireActiveFile,
    selectionAsValue: run.settings.preferences.selectionAsValue,
  };
  const origin = choice.name;
  const nameTree = await parseTree(run, (fileNameFormat.enabled && fileNameFormat.format.trim()) || "{{VALUE}}", {
    origin,
  });
  const usesFolders = folder.enabled && !folder.chooseWhenCreatingNote && !folder.createInSameFolderAsActiveFile;
  const folderTrees = await Promise.all(
    (usesFolders ? folder.folders : []).map((each) => parseTree(run, each, { origin })),
  );
  await run.declare(nameTree, "name", base);
  for (const tree of folderTrees) await run.declare(tree, "folder", base);
  const source = await sourceOf(run, choice, base);
  await run.declare(source.tree, "content", base);
  // Until the template is rendered, which an existing note can prevent, its answers are in no file.
  for (const key of run.form.keysInStep("content")) run.form.countUse(key, 0);

  const existing = choice.discoverExistingNotesBeforeCreate ? await discoveredNote(run, nameTree) : undefined;
  if (existing !== undefined) {
    Object.assign(run.report.outcome, { path: existing, open: { path: existing } });
    return;
  }
  const folderPath = await folderFor(run, choice, folderTrees, base, source.folder);
  const name = await run.evaluate(nameTree, "name", { ...base, folder: folderPath });
  const path = await pathFor(run, choice, name, folderPath, extensionOf(source.path ?? "").toLowerCase() || ".md");
  // The stand-in name of a preview must not raise the question of an existing note.
  const previewed = plainText(name).trim() ? path : await freePath(run.files, path, withNextSuffix);
  const content = await writeNote(run, choice, source, { ...base, path: previewed, template: source.path });
  const offset = content?.cursorFromEnd === undefined ? undefined : content.text.length - content.cursorFromEnd;
  await finishChoice(run, choice, content?.path ?? path, offset);
  if (!content) run.report.notice(`${quoted(path)} already exists, and was left as it is.`);
}
