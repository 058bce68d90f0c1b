import { textOf } from "../base/json";
import { extensionOf, folderOf, isNote, isWithin, tidyPath, withNoteExtension } from "../base/paths";
import { quoted, Refusal } from "../base/refusal";
import { type Piece, plainText } from "../format/pieces";
import { renderBase, renderCanvas, renderNote } from "../format/render";
import { mergeProperties } from "../markdown/property-merge";
import { type Attaches, withAttachments } from "./attachments";
import { withShareLink } from "./guided-share";
import { blankKey } from "./new-paths";
import type { NoteTarget, Target, Uses } from "./run";
import type { TemplateForm } from "./template-form";
import { evaluateText, type Formats, loadTemplate, type Parses, type Template } from "./trees";

export type Renders = Attaches & Uses<"declare" | "evaluate" | "rendering" | "guided" | "form">;

export interface Content {
  /** Where the note is now: its template may have moved it. */
  path: string;
  text: string;
  /** Where `tp.file.cursor` put the cursor, counted from the end. */
  cursorFromEnd?: number;
  /** What the text was rendered from. */
  pieces: Piece[];
}

/** A template, with the fields that the form offers for it. */
export type OfferedTemplate = Template & { form?: TemplateForm };

export const NO_TEMPLATE: Template = { tree: [], lineEnd: "\n" };

/** The template that a path setting names. While an answer that it needs is blank, a preview goes on without one. */
export async function templateAt(
  run: Formats & Uses<"form" | "mode">,
  setting: string,
  target: Target,
): Promise<Template & { path: string }> {
  if (!setting.trim()) throw new Refusal("The choice has no template. Set one in its settings.");
  // A template may well be named after the token that it holds.
  const literal = /\{\{|<%/.test(setting) ? await run.files.findFile(tidyPath(setting)) : undefined;
  if (literal !== undefined) return { ...(await loadTemplate(run, literal)), path: literal };
  const pieces = await evaluateText(run, setting, "template", { ...target, path: undefined });
  const path = withNoteExtension(tidyPath(plainText(pieces)));
  const key = blankKey(pieces);
  if (key !== undefined && (await run.files.findFile(path)) === undefined) {
    run.mode.refuse(`Fill in “${textOf(run.form.entries.get(key)?.input.label)}”, which decides the template.`, key);
    return { ...NO_TEMPLATE, path: "" };
  }
  return { ...(await loadTemplate(run, path)), path };
}

/** The template that Templater would put into a new, empty note at this path. A faulty rule only gives a notice. */
export async function folderTemplate(run: Parses & Uses<"report">, path: string): Promise<Template | undefined> {
  const { templater, templateFolders } = run.settings;
  const spared = [...templateFolders, ...templater.ignoredFolders];
  if (!isNote(path) || spared.some((folder) => isWithin(path, folder))) return undefined;
  const matches = ({ pattern }: { pattern: string }): boolean => {
    try {
      return new RegExp(pattern).test(path);
    } catch {
      run.report.notice(`Templater's file pattern ${pattern} is not a valid regular expression, so it is passed over.`);
      return false;
    }
  };
  const byFolder = templater.folderTemplates.filter(({ folder }) => isWithin(folderOf(path), folder));
  const rule =
    byFolder.sort((one, other) => other.folder.length - one.folder.length)[0] ??
    templater.patternTemplates.find(matches);
  if (!rule) return undefined;
  const template = withNoteExtension(tidyPath(rule.template));
  if (await run.files.findFile(template)) return loadTemplate(run, template);
  run.report.notice(`Templater's template ${quoted(template)} does not exist, so the note is made without it.`);
  return undefined;
}

export function cursorFromEnd(pieces: Piece[]): number | undefined {
  const orders = pieces.map((piece) => (typeof piece === "string" ? Infinity : (piece.cursor ?? Infinity)));
  const first = orders.reduce((least, order) => Math.min(least, order), Infinity);
  return first === Infinity ? undefined : plainText(pieces.slice(orders.indexOf(first))).length;
}

/** Renders a template for the note at `target.path`, as a note, a canvas or a base. */
export async function renderTemplate(
  run: Renders,
  { tree, form }: OfferedTemplate,
  target: NoteTarget,
  attach = true,
): Promise<Content> {
  await run.declare(tree, "content", target);
  const pieces = await run.evaluate(tree, "content", target);
  const path = run.files.follow(target.path);
  const extension = extensionOf(path).toLowerCase();
  if (extension === ".canvas") return { path, pieces, text: renderCanvas(pieces) };
  if (extension === ".base") return { path, pieces, text: renderBase(pieces, run.rendering) };
  const filled = withShareLink(run, (await form?.intoBody(pieces, path)) ?? pieces);
  const all = attach ? await withAttachments(run, filled, path) : filled;
  const text = renderNote(all, run.rendering);
  return { path, pieces, text: (await form?.intoProperties(text)) ?? text, cursorFromEnd: cursorFromEnd(all) };
}

/** Creates a note from a template. It exists, empty, while the template's code runs, so that code can move it. */
export async function createNote(
  run: Renders,
  template: OfferedTemplate,
  target: NoteTarget,
  attach = true,
): Promise<Content> {
  const path = await run.files.writeText(target.path, "");
  const content = await renderTemplate(run, template, { ...target, path }, attach);
  const writtenByCode = await run.files.text(content.path);
  // Its code has deleted it, as a template does that only makes other notes or that was given no name.
  if (writtenByCode === undefined && content.text.trim() === "") return content;
  const text = writtenByCode && isNote(path) ? mergeProperties(content.text, writtenByCode, () => false) : content.text;
  await run.files.writeText(content.path, text, { lineEnd: template.lineEnd });
  return { ...content, text };
}
