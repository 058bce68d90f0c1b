import { textOf } from "../../base/json";
import { quoted } from "../../base/refusal";
import type { Input } from "../../format/input";
import type { TemplateChoice } from "../../settings/choice";
import { NO_TEMPLATE, templateAt } from "../note-content";
import { pickedNote } from "../picked-note";
import type { Target, Uses } from "../run";
import { type Formats, loadTemplate, type Parses, parseTree, type Template } from "../trees";
import { templateLike } from "./note-like";

/** What a Template choice makes its note from. `folder` is where such notes usually are. */
export type TemplateSource = Template & { path?: string; folder?: string };

async function askTemplate(run: Parses & Uses<"questions" | "index" | "mode">): Promise<TemplateSource> {
  const { templateFolders } = run.settings;
  const likely = [...run.index.catalog.folders].filter((folder) => /(^|\/)[^/]*templates?$/i.test(folder));
  const folders = [templateFolders, likely].find((list) => list.length > 0);
  const input: Input = {
    key: "template",
    label: "Template",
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

export async function sourceOf(
  run: Formats & Uses<"form" | "questions" | "index" | "mode" | "rendering">,
  choice: TemplateChoice,
  target: Target,
): Promise<TemplateSource> {
  switch (choice.templateSource) {
    case "file":
      return templateAt(run, choice.templatePath, target);
    case "ask":
      return askTemplate(run);
    case "text":
      return { ...NO_TEMPLATE, tree: await parseTree(run, choice.templateText, { origin: choice.name }) };
    case "like":
      return { ...NO_TEMPLATE, ...(await templateLike(run, choice.likeScope)) };
  }
}
