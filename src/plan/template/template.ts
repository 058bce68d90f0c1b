import { own, textOf } from "../../base/json";
import { extensionOf, isNote, nameOf } from "../../base/paths";
import { quoted, Refusal } from "../../base/refusal";
import { incremented, withNextSuffix } from "../../format/file-names";
import type { Input } from "../../format/input";
import { UNNAMED } from "../../format/input-keys";
import { plainText } from "../../format/pieces";
import { isTag, type Tree } from "../../format/tree";
import type { TemplateChoice } from "../../settings/choice";
import { finishChoice } from "../afterwards";
import { currentPath } from "../current-note";
import { nameByTitle, spareNoteText } from "../guided-share";
import { freePath } from "../new-paths";
import { type Content, createNote, folderTemplate, type Renders, renderTemplate } from "../note-content";
import type { NoteTarget, Run, Target, Uses } from "../run";
import { type Offers, TemplateForm } from "../template-form";
import { type Parses, parseTree } from "../trees";
import { addToNote, existsMode } from "./existing-note";
import { folderFor, pathFor } from "./note-path";
import { withPageProperties } from "./page-properties";
import { sourceOf } from "./source";
import type { TemplateSource } from "./template-source";

/** The modes that leave the existing note alone and make another. */
const NEXT_NAME = { increment: incremented, duplicateSuffix: withNextSuffix };

/** Adds the fields of a note's template to the form. A template that Inlet makes up has its own. */
async function withOffer(run: Offers, source: TemplateSource): Promise<TemplateSource> {
  if (!isNote(source.path ?? "") && !source.fitFields) return source;
  const form = await TemplateForm.offer(run, source.tree, { withText: true });
  source.fitFields?.();
  return { ...source, form };
}

/** An empty note takes the template that Templater has for its place. */
async function forPath(run: Offers & Parses, source: TemplateSource, path: string): Promise<TemplateSource> {
  if (!isEmpty(source)) return source;
  const template = ((await run.files.findFile(path)) === undefined && (await folderTemplate(run, path))) || source;
  const form = isNote(path) ? await TemplateForm.offer(run, template.tree, { withText: true }) : undefined;
  return { ...source, ...template, form };
}

function isEmpty({ path, tree, isEmptyNote = false }: TemplateSource): boolean {
  return isEmptyNote || (Boolean(path) && tree.length === 0);
}

async function writeNote(
  run: Renders & Uses<"questions" | "form" | "report">,
  choice: TemplateChoice,
  source: TemplateSource,
  target: NoteTarget,
): Promise<Content | undefined> {
  const { path } = target;
  if ((await run.files.findFile(path)) === undefined) return createNote(run, source, target);
  const { kind, mode: fixed } = choice.fileExistsBehavior;
  if (kind !== "apply" || !own(NEXT_NAME, fixed)) await run.names.checkIsNoOtherNote(path, run.files.reader);
  const mode = await existsMode(run, choice, path);
  const nextName = mode && own(NEXT_NAME, mode);
  if (nextName) {
    const free = await freePath(run.files, path, nextName);
    run.names.moved(path, free);
    return createNote(run, source, { ...target, path: free });
  }
  if (mode === "doNothing") run.report.notice(`${quoted(path)} already exists, and was left as it is.`);
  if (mode === undefined || mode === "doNothing") return undefined;
  if (mode !== "overwrite" && !isNote(path))
    throw new Refusal(`A template cannot be appended to ${quoted(path)}, which is no Markdown note.`);
  const content = await renderTemplate(run, source, target);
  if (mode !== "overwrite") return addToNote(run, content, source.form, mode === "appendTop" ? "top" : "bottom");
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

async function declareSource(run: Run, choice: TemplateChoice, base: Target): Promise<TemplateSource> {
  const source = await sourceOf(run, choice, base);
  spareNoteText(run, source.tree);
  await run.declare(source.tree, "content", base);
  // Until the template is rendered, which an existing note can prevent, its answers are in no file.
  for (const key of run.form.keysInStep("content")) run.form.countUse(key, 0);
  if (choice.addsPageProperties && run.sharedKeys) return withPageProperties(run, choice, source);
  return isEmpty(source) ? source : withOffer(run, source);
}

function cursorOf({ text, cursorFromEnd }: Content): number | undefined {
  return cursorFromEnd === undefined ? undefined : text.length - cursorFromEnd;
}

/** Writes the template at the current note's cursor, else at its end. */
async function planInsertion(run: Run, choice: TemplateChoice, base: Target): Promise<void> {
  const source = await declareSource(run, choice, base);
  const path = await currentPath(run, "required");
  if (path === undefined || source.tree.length === 0) return;
  const odd = [path, source.path ?? path].find((each) => !isNote(each));
  if (odd) throw new Refusal(`${quoted(odd)} is no Markdown note. Only notes can be inserted, and only into notes.`);
  const content = await renderTemplate(run, source, { ...base, path, template: source.path });
  const selection = run.editor.hasCursor ? await run.editor.state() : undefined;
  const added = await addToNote(run, content, source.form, selection ?? "next line");
  const cursor = cursorOf(added);
  if (cursor !== undefined) run.editor.setCursor(added.path, added.text, cursor);
  await finishChoice(run, choice, added.path, cursor);
}

async function planNewNote(run: Run, choice: TemplateChoice, base: Target): Promise<void> {
  const { fileNameFormat, folder } = choice;
  const origin = choice.name;
  const nameTree = await parseTree(run, (fileNameFormat.enabled && fileNameFormat.format.trim()) || "{{VALUE}}", {
    origin,
  });
  const usesFolders = folder.enabled && !folder.chooseWhenCreatingNote && !folder.createInSameFolderAsActiveFile;
  const folderTrees = await Promise.all(
    (usesFolders ? folder.folders : []).map((each) => parseTree(run, each, { origin })),
  );
  nameByTitle(run, nameTree);
  await run.declare(nameTree, "name", base);
  for (const tree of folderTrees) await run.declare(tree, "folder", base);
  const source = await declareSource(run, choice, base);

  const existing = choice.discoverExistingNotesBeforeCreate ? await discoveredNote(run, nameTree) : undefined;
  if (existing !== undefined) {
    Object.assign(run.report.outcome, { path: existing, open: { path: existing } });
    return;
  }
  const folderPath = await folderFor(run, choice, folderTrees, base, source);
  const name = await run.evaluate(nameTree, "name", { ...base, folder: folderPath });
  const isBlank = plainText(name).trim() === "";
  // Many templates ask for a name, or work one out, if their note is still untitled.
  const mayBeNamedByCode = isBlank && folder.startsLikely && source.tree.some((node) => isTag(node) && node.executes);
  const extension = extensionOf(source.path ?? "").toLowerCase() || ".md";
  const wanted = await pathFor(run, choice, mayBeNamedByCode ? ["Untitled"] : name, folderPath, extension);
  // A stand-in for the name must not raise the question of an existing note.
  const path = isBlank ? await freePath(run.files, wanted, withNextSuffix) : wanted;
  const content = await writeNote(run, choice, await forPath(run, source, path), {
    ...base,
    path,
    template: source.path,
  });
  for (const warning of (content && !run.mode.awaitsCode && source.warningsFor?.(content)) || []) {
    run.report.warnings.add(warning);
    // Whoever saves without a look at the preview is told afterwards.
    run.report.notice(warning);
  }
  await finishChoice(run, choice, content?.path ?? path, content && cursorOf(content));
  // QuickAdd opens a note that it leaves as it is, so the steps that follow work in that one.
  if (!content && !run.mode.problem) run.editor.open(path);
  if (mayBeNamedByCode && nameOf(run.files.follow(path)) === nameOf(path))
    run.mode.refuse("The note needs a name.", run.form.renamed.get(UNNAMED) ?? UNNAMED);
}

export function planTemplate(run: Run, choice: TemplateChoice): Promise<void> {
  const { appendLink } = choice;
  return (choice.intoCurrentNote ? planInsertion : planNewNote)(run, choice, {
    lenient: appendLink.enabled && !appendLink.requireActiveFile,
    selectionAsValue: run.settings.preferences.selectionAsValue,
  });
}
