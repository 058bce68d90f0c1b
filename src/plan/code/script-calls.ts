import { type Json, textOf } from "../../base/json";
import { LIMITS } from "../../base/limits";
import { tidyPath } from "../../base/paths";
import { quoted, Refusal } from "../../base/refusal";
import { parseFormat } from "../../format/parse";
import { plainText } from "../../format/pieces";
import { toLf } from "../../markdown/line-ends";
import { parseLink } from "../../markdown/links";
import { textAtSubpath } from "../../markdown/named-blocks";
import type { Calls } from "../../scripts/host/calls";
import { fileCalls } from "../../scripts/host/file-calls";
import type { Host } from "../../scripts/host/interpreter";
import { promptCalls } from "../../scripts/host/prompt-calls";
import { ScriptFiles } from "../../scripts/host/script-files";
import { openNote } from "../current-note";
import { createNote, NO_TEMPLATE, type Renders } from "../note-content";
import { type Run, runningName, type Uses } from "../run";
import { quickAddCalls } from "./quickadd-calls";

const MOST_NOTICES = 20;

async function include(
  run: Uses<"index" | "trail" | "within" | "included">,
  files: ScriptFiles,
  [link, path]: Json[],
): Promise<Json> {
  const { name, subpath } = parseLink(textOf(link));
  await run.index.filled();
  const file = run.index.catalog.resolveLink(name) ?? name;
  const whole = await files.read(file);
  const text = subpath ? textAtSubpath(whole, subpath) : whole;
  if (text === undefined) throw new Refusal(`${quoted(file)} has no section ${quoted(subpath)}.`);
  if (run.trail.length > LIMITS.includeDepth)
    throw new Refusal(`Templates are included more than ${LIMITS.includeDepth} deep.`);
  const tree = parseFormat(text, { origin: file, tagsOnly: true });
  const pieces = await run.within(file).evaluate(tree, "content", { path: textOf(path) });
  run.included.set(plainText(pieces), pieces);
  return plainText(pieces);
}

async function createFromTemplate(run: Renders, files: ScriptFiles, [wanted, text, origin]: Json[]): Promise<Json> {
  const path = await files.write(textOf(wanted), "", "create");
  // Text that a script hands over may hold answers, so only a template file has its tags run.
  const tree = origin
    ? parseFormat(await files.read(textOf(origin)), { origin: textOf(origin), tagsOnly: true })
    : [textOf(text)];
  return (await createNote(run, { ...NO_TEMPLATE, tree }, { path }, false)).path;
}

function workspaceCalls(run: Uses<"report" | "editor" | "files">, files: ScriptFiles): Calls {
  const { outcome } = run.report;
  return {
    readClipboard: () => outcome.clipboard ?? null,
    writeClipboard: ([text]) => (outcome.clipboard = textOf(text)),
    notice: ([text]) => outcome.notices.length < MOST_NOTICES && outcome.notices.push(textOf(text)),
    async open([given]) {
      const path = await run.files.findFile(tidyPath(textOf(given)));
      if (path === undefined || /(^|\/)\./.test(path)) throw new Refusal(`${quoted(textOf(given))} cannot be opened.`);
      openNote(run, path);
      return null;
    },
    async edit([text, from, to]) {
      const path = await files.write(run.editor.path ?? "", textOf(text));
      run.editor.setCursor(path, toLf(textOf(text)), Number(from), Number(to));
      return null;
    },
  };
}

/** A run as its code sees it. Nothing here reaches beyond the plan. */
export function hostFor(run: Run): Host {
  const { index, form, editor, settings } = run;
  const { configFolder } = settings;
  const files = new ScriptFiles(run.files, configFolder, (name) => run.names.add(name));
  return {
    ...{ index, form, files: run.files },
    currentPath: () => editor.path,
    editor: () => editor.state(),
    constants: {
      now: run.now.getTime(),
      locale: settings.preferences.dateLocale,
      vaultName: run.vaultName,
      configFolder,
      newNotes: settings.newNotes,
      links: settings.links,
      attachmentFolder: settings.attachmentFolder,
      dailyNotes: settings.dailyNotes,
    },
    calls: {
      ...fileCalls(files, run),
      ...promptCalls(form, run.questions, runningName(run)),
      ...quickAddCalls(run),
      ...workspaceCalls(run, files),
      include: (args) => include(run, files, args),
      createFromTemplate: (args) => createFromTemplate(run, files, args),
    },
  };
}
