import { textOf } from "../../base/json";
import { isNote } from "../../base/paths";
import { quoted, Refusal } from "../../base/refusal";
import type { Input } from "../../format/input";
import type { TemplateChoice } from "../../settings/choice";
import { looksLikeTemplateFolder } from "../../settings/templates";
import { NO_TEMPLATE, templateAt } from "../note-content";
import { pickedNote } from "../picked-note";
import type { Run, Target, Uses } from "../run";
import { asNoteTemplate, loadTemplate, type Parses, parseTree } from "../trees";
import { templateOfClass } from "./file-class";
import { templateLike } from "./note-like";
import type { TemplateSource } from "./template-source";

const ADVICE = "Notes that you put in a folder named Templates become forms.";

/** An empty note, which takes the template of its folder if Templater gives it one. */
const EMPTY: TemplateSource = { ...NO_TEMPLATE, isEmptyNote: true };

/** In a vault without notes there is nothing to pick from, so nothing is asked. */
function hasNoNotes({ index }: Uses<"index">): boolean {
  for (const path of index.catalog.files) if (isNote(path)) return false;
  return index.relyOn("listing");
}

async function askTemplate(run: Parses & Uses<"questions" | "index" | "mode">): Promise<TemplateSource> {
  const { templateFolders } = run.settings;
  const likely = [...run.index.catalog.folders].filter(looksLikeTemplateFolder);
  const folders = [templateFolders, likely].find((list) => list.length > 0);
  const input: Input = {
    key: "template",
    label: "Template",
    help: folders ? undefined : `Any note can serve as one. ${ADVICE}`,
    widget: "pick",
    source: { kind: "files", extensions: [".md", ".canvas", ".base"], folders },
    required: "Pick a template.",
  };
  const answer = await run.questions.answer(input, "template");
  const typed = textOf(answer.value).trim();
  const path = typed ? await pickedNote(run, input, typed) : undefined;
  if (path !== undefined) return { ...(await loadTemplate(run, path)), path };
  run.mode.refuse(typed ? `There is no template ${quoted(typed)}.` : "Pick a template.", answer.key);
  return NO_TEMPLATE;
}

export async function sourceOf(run: Run, choice: TemplateChoice, target: Target): Promise<TemplateSource> {
  const { templateSource, likeScope } = choice;
  if ((templateSource === "ask" || (templateSource === "like" && !likeScope)) && hasNoNotes(run)) {
    if (choice.intoCurrentNote) throw new Refusal(`This vault has no templates yet. ${ADVICE}`);
    run.report.warnings.add(`This vault has no notes to go by yet, so this one starts empty. ${ADVICE}`);
    return EMPTY;
  }
  switch (templateSource) {
    case "none":
      return EMPTY;
    case "file":
      return templateAt(run, choice.templatePath, target);
    case "ask":
      return askTemplate(run);
    case "text":
      return {
        ...NO_TEMPLATE,
        tree: asNoteTemplate(await parseTree(run, choice.templateText, { origin: choice.name })),
      };
    case "like":
      return { ...NO_TEMPLATE, ...(await templateLike(run, likeScope)) };
    case "class":
      return { ...NO_TEMPLATE, ...(await templateOfClass(run, choice.fileClass)) };
    case "base":
      return (await import("./base/base-view")).templateOfView(run, choice.base);
  }
}
