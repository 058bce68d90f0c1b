import { isNote } from "../../base/paths";
import { quoted, Refusal } from "../../base/refusal";
import type { Input } from "../../format/input";
import { RESERVED } from "../../format/input-keys";
import { parseFormat } from "../../format/parse";
import type { Tree } from "../../format/tree";
import { Cancelled } from "../../scripts/host/interpreter";
import type { CaptureChoice } from "../../settings/choice";
import { readTags, type Tags } from "../code/tags";
import { createNote, folderTemplate, NO_TEMPLATE, type Renders, renderTemplate, templateAt } from "../note-content";
import type { NoteTarget, Uses } from "../run";
import { type Offers, TemplateForm } from "../template-form";
import type { Formats, Template } from "../trees";
import type { Destination } from "./destination";
import { templateOfNote } from "./period-note";

type Prepares = Formats & Renders & Offers & Uses<"questions" | "settle">;

const WITHOUT_TEMPLATE: Input = {
  key: RESERVED.withoutTemplate,
  label: "Create the note without its template",
  widget: "checkbox",
};

/** A choice that does not create its note refuses a missing one, unless the user says otherwise for this run. */
async function askToCreate(run: Uses<"mode" | "questions">, path: string): Promise<void> {
  const missing = `The note ${quoted(path)} does not exist, and this choice does not create it.`;
  if (run.mode.problem) throw new Refusal(missing);
  const { value, key } = await run.questions.answer(
    { key: RESERVED.createNote, label: "Create the missing note", widget: "checkbox" },
    "last",
  );
  if (value !== "true") throw new Refusal(`${missing} Tick the box to create it this time.`, key);
}

function hasCode(tree: Tree, { code }: Tags): boolean {
  return code.length > 0 || tree.some((node) => typeof node !== "string" && node.kind === "script");
}

/** The note that a capture goes to, and what is known of how it was chosen. */
type Wanted = NoteTarget & Pick<Destination, "kept" | "isOther">;

async function ownTemplate(run: Prepares, choice: CaptureChoice, target: Wanted): Promise<Template | undefined> {
  const { enabled, createWithTemplate, template } = choice.createFileIfItDoesntExist;
  if (target.kept) return templateOfNote(run, target.kept);
  return enabled && createWithTemplate && !target.isOther ? templateAt(run, template, target) : undefined;
}

async function createFromTemplate(run: Prepares, choice: CaptureChoice, target: Wanted): Promise<string> {
  const { path } = target;
  const source = (await ownTemplate(run, choice, target)) ?? (await folderTemplate(run, path));
  // Code can fail only when it runs, and by then the way round it must be on the form.
  if (source && hasCode(source.tree, await readTags(source.tree)))
    await run.questions.declare(WITHOUT_TEMPLATE, "last");
  const form = source && isNote(path) ? await TemplateForm.offer(run, source.tree, { withText: false }) : undefined;
  const created = await createNote(run, { ...(source ?? NO_TEMPLATE), form }, target, false);
  await run.settle();
  return created.path;
}

/** A template only decorates the note that an entry needs, so the form offers to do without one that cannot run. */
async function createMissing(run: Prepares, choice: CaptureChoice, target: Wanted): Promise<string> {
  if (!(choice.createFileIfItDoesntExist.enabled || target.kept || target.isOther)) await askToCreate(run, target.path);
  if (run.form.read(WITHOUT_TEMPLATE).value === "true") {
    await run.questions.answer(WITHOUT_TEMPLATE, "last");
    return (await createNote(run, NO_TEMPLATE, target, false)).path;
  }
  try {
    return await createFromTemplate(run, choice, target);
  } catch (error) {
    if (!(error instanceof Refusal) || error instanceof Cancelled || error.key !== undefined) throw error;
    await run.questions.declare(WITHOUT_TEMPLATE, "last");
    throw new Refusal(error.message, WITHOUT_TEMPLATE.key);
  }
}

/** Creates the note if it is missing, or runs its own tags if the choice asks for that. Gives its path afterwards. */
export async function prepareNote(run: Prepares, choice: CaptureChoice, target: Wanted): Promise<string> {
  const { path } = target;
  const text = await run.files.text(path);
  if (text === undefined) {
    return run.files.follow(await createMissing(run, choice, target));
  }
  if (choice.templater.afterCapture !== "wholeFile" || !text.includes("<%")) return path;
  // The note's tags run before the entry goes in, so that the entry is never among them.
  const tree = parseFormat(text, { origin: path, tagsOnly: true });
  const content = await renderTemplate(run, { ...NO_TEMPLATE, tree }, target, false);
  return run.files.writeText(content.path, content.text, { replaces: true });
}
