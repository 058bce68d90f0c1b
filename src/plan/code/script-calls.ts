import { isRecord, type Json, textOf } from "../../base/json";
import { LIMITS } from "../../base/limits";
import { tidyPath, withNoteExtension } from "../../base/paths";
import { quoted, Refusal } from "../../base/refusal";
import { parseFormat } from "../../format/parse";
import { plainText } from "../../format/pieces";
import { toLf } from "../../markdown/line-ends";
import { parseLink } from "../../markdown/links";
import { textAtSubpath } from "../../markdown/named-blocks";
import { twinOf } from "../../scripts/command-twins";
import type { Calls } from "../../scripts/host/calls";
import { fileCalls } from "../../scripts/host/file-calls";
import type { Host } from "../../scripts/host/interpreter";
import { promptCalls } from "../../scripts/host/prompt-calls";
import { ScriptFiles } from "../../scripts/host/script-files";
import { openNote } from "../current-note";
import { runCommand } from "../macro/commands";
import { createNote, NO_TEMPLATE } from "../note-content";
import { type Run, runningName, type Uses } from "../run";
import { applyToCurrentNote } from "../template/apply";
import { loadModule } from "./library";
import { quickAddCalls } from "./quickadd-calls";
import { type Includer, RUN_MODES, type TagTarget } from "./tag-target";
import { taskCalls } from "./task-calls";
import { handedTemplate, noteRead } from "./written-tags";

const MOST_NOTICES = 20;

/** How often each run has included each link. */
const inclusions = new WeakMap<object, Map<string, number>>();

function includerOf({ files }: Uses<"files">, link: string, described: Json | undefined): Includer {
  const { id, title, content, tags, frontmatter } = isRecord(described) ? described : {};
  const counts = inclusions.get(files) ?? new Map<string, number>();
  inclusions.set(files, counts.set(link, (counts.get(link) ?? 0) + 1));
  return {
    ...{ id: Number(id), place: `@${link}:${counts.get(link)}`, title: textOf(title), content: textOf(content) },
    tags: Array.isArray(tags) ? tags.map(textOf) : [],
    frontmatter: isRecord(frontmatter) ? frontmatter : {},
  };
}

/** The run inside a template that code has started. */
function inside(run: Uses<"trail" | "within">, name: string): Run {
  if (run.trail.length > LIMITS.includeDepth)
    throw new Refusal(`Templates are included more than ${LIMITS.includeDepth} deep.`);
  return run.within(name);
}

async function include(
  run: Uses<"index" | "trail" | "within" | "included" | "files" | "report">,
  files: ScriptFiles,
  [link, path, includer]: Json[],
): Promise<Json> {
  const { name, subpath } = parseLink(textOf(link));
  const target: TagTarget = { path: textOf(path), includer: includerOf(run, textOf(link), includer) };
  await run.index.filled();
  const file = run.index.catalog.resolveLink(name) ?? ((await files.exists(name)) ? name : withNoteExtension(name));
  const whole = await files.read(file);
  const text = subpath ? textAtSubpath(whole, subpath) : whole;
  if (text === undefined)
    run.report.notice(`${quoted(file)} has no section ${quoted(subpath)}, so all of it is included.`);
  const tree = parseFormat(text ?? whole, { origin: file, tagsOnly: true });
  const pieces = await inside(run, file).evaluate(tree, "content", target);
  run.included.set(plainText(pieces), pieces);
  return plainText(pieces);
}

async function createFromTemplate(run: Run, files: ScriptFiles, [wanted, text, origin]: Json[]): Promise<Json> {
  const path = await files.write(textOf(wanted), "", "create");
  const template = textOf(origin) || undefined;
  const tree = template
    ? parseFormat(await files.read(template), { origin: template, tagsOnly: true })
    : handedTemplate(run, textOf(text), path);
  const target = { path, template, runMode: RUN_MODES.newNote };
  return (await createNote(inside(run, template ?? path), { ...NO_TEMPLATE, tree }, target, false)).path;
}

/** The calls that start other templates, scripts and commands. */
function startingCalls(run: Run, files: ScriptFiles): Calls {
  return {
    include: (args) => include(run, files, args),
    createFromTemplate: (args) => createFromTemplate(run, files, args),
    applyTemplate: ([path, mode]) => applyToCurrentNote(inside(run, textOf(path)), textOf(path), textOf(mode)),
    loadModule: (args, units) => loadModule(run, args, units),
    async command([id]) {
      const twin = twinOf(textOf(id));
      if (!twin) throw new Refusal(`The command ${quoted(textOf(id))} needs Obsidian itself.`);
      await run.form.inStep(textOf(id), () => runCommand(run, twin, textOf(id)));
      return null;
    },
    async read([path]) {
      const text = await files.read(textOf(path));
      noteRead(run, text);
      return text;
    },
  };
}

function workspaceCalls(run: Uses<"report" | "editor" | "files" | "mode">, files: ScriptFiles): Calls {
  const { outcome } = run.report;
  return {
    readClipboard: () => outcome.clipboard ?? null,
    writeClipboard: ([text]) => (outcome.clipboard = textOf(text)),
    notice: ([text]) => outcome.notices.length < MOST_NOTICES && outcome.notices.push(textOf(text)),
    refuse([message]) {
      run.mode.refuse(textOf(message));
      return null;
    },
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
  const { folder, format, template } = settings.dailyNotes;
  const files = new ScriptFiles(run.files, configFolder, (name) => run.names.add(name));
  return {
    ...{ index, form, files: run.files, writtenTokens: run.writtenTokens },
    currentPath: () => editor.path,
    editor: () => editor.state(),
    constants: {
      now: run.now.getTime(),
      dateRules: settings.dateRules,
      vaultName: run.vaultName,
      configFolder,
      newNotes: settings.newNotes,
      links: settings.links,
      attachmentFolder: settings.attachmentFolder,
      dailyNotes: { folder, format, template },
    },
    calls: {
      ...fileCalls(files, run),
      ...promptCalls(form, run.questions, runningName(run)),
      ...quickAddCalls(run),
      ...taskCalls(run),
      ...workspaceCalls(run, files),
      ...startingCalls(run, files),
    },
  };
}
