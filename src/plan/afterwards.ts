import { isCanvas, tidyPath, withNoteExtension } from "../base/paths";
import { quoted, Refusal } from "../base/refusal";
import { formatLink } from "../markdown/links";
import { placeEntry } from "../markdown/placement";
import { getProperty } from "../markdown/property-edit";
import { addToProperty } from "../markdown/property-merge";
import { applySplice, insertAt, missingBreak } from "../markdown/splice";
import type { CaptureChoice, TemplateChoice } from "../settings/choice";
import { currentPath, type FindsCurrentNote } from "./current-note";
import { linkTo, type WritesLinks } from "./link-to";
import type { Uses } from "./run";

type LinkSettings = CaptureChoice["appendLink"];

async function linkFromNamedNote(run: WritesLinks, named: string, path: string): Promise<void> {
  const note = await run.files.findFile(withNoteExtension(tidyPath(named)));
  if (!named || note === undefined || !/\.md$/i.test(note)) {
    throw new Refusal(`The note ${quoted(named)}, which should get the link, does not exist.`);
  }
  const text = (await run.files.text(note)) ?? "";
  await run.files.writeText(note, text + missingBreak(text) + linkTo(run, { path }, note));
}

function withLinkProperty(
  text: string,
  link: string,
  { frontmatterProperty, frontmatterHandling }: LinkSettings,
): string {
  const name = frontmatterProperty.trim();
  if (!name) throw new Refusal("The choice names no property for the link.");
  const value = getProperty(text, name);
  if (value === undefined && frontmatterHandling === "error") {
    throw new Refusal(`The current note has no property ${quoted(name)} for the link.`);
  }
  if (value !== undefined && value !== null && !Array.isArray(value) && frontmatterHandling !== "alwaysAppend") {
    throw new Refusal(`The property ${quoted(name)} is not a list, so the link cannot be added.`);
  }
  return addToProperty(text, name, [link]);
}

async function linkFromCurrentNote(
  run: WritesLinks & FindsCurrentNote & Uses<"report">,
  settings: LinkSettings,
  path: string,
): Promise<void> {
  await currentPath(run, "optional");
  const editor = await run.editor.state();
  if (!editor) {
    if (settings.requireActiveFile) run.report.notice("The link was not placed, because there is no current note.");
    return;
  }
  const { placement } = settings;
  if (placement === "inFrontmatter") {
    await run.files.writeText(editor.path, withLinkProperty(editor.text, linkTo(run, { path }, editor.path), settings));
    return;
  }
  const embed = settings.linkType === "embed";
  const showsSelection = settings.displayText === "selection" && !embed && placement.endsWith("Selection");
  const display = showsSelection ? editor.text.slice(editor.from, editor.to) : undefined;
  const link = linkTo(run, { path, embed, display }, editor.path);
  const below = placeEntry(editor.text, { kind: "line-below" }, { text: link, tight: false, selection: editor });
  const splice = {
    replaceSelection: { ...insertAt(editor.from), to: editor.to },
    afterSelection: insertAt(editor.to),
    endOfLine: insertAt(below.from),
    newLine: below,
  }[placement];
  // A note that was picked in the form has no cursor, so the link gets a line of its own at the end.
  if (!run.editor.hasCursor) splice.lead = missingBreak(editor.text);
  const text = applySplice(editor.text, splice, link);
  await run.files.writeText(editor.path, text);
  run.editor.setCursor(editor.path, text, splice.from + splice.lead.length + link.length);
}

/** What Capture and Template choices both do after writing: link to the note, copy its link, open it. */
export async function finishChoice(
  run: WritesLinks & FindsCurrentNote & Uses<"report" | "settle">,
  choice: CaptureChoice | TemplateChoice,
  written: string,
  offset?: number,
): Promise<void> {
  const { appendLink } = choice;
  const { outcome } = run.report;
  await run.settle();
  const path = run.files.follow(written);
  if (run.files.written().some((each) => each.path === path && !each.after)) return;
  outcome.path = path;
  if (choice.openFile) outcome.open = { path, offset };
  if (choice.copyLinkToClipboard) {
    outcome.clipboard = formatLink({ path, unique: false }, "", { markdown: false, format: "absolute" });
  }
  if (!appendLink.enabled) return;
  if (appendLink.destination.type === "specifiedFile") await linkFromNamedNote(run, appendLink.destination.path, path);
  else if (!isCanvas(path) || run.editor.path !== undefined) await linkFromCurrentNote(run, appendLink, path);
}
