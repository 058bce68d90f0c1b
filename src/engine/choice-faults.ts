import { tidyPath, withNoteExtension } from "../base/paths";
import { quoted, Refusal } from "../base/refusal";
import { RESERVED } from "../format/input-keys";
import type { Tree } from "../format/tree";
import { loadTemplate, type Parses, parseTree } from "../plan/trees";
import { positionOf } from "../settings/capture-position";
import type { CaptureChoice, Choice, Command, TemplateChoice } from "../settings/choice";
import { choiceWithId } from "../settings/choice-list";
import { Overlay } from "../vault/overlay";
import type { Runs } from "./runs";
import type { Workspace } from "./workspace";

// Each check throws a refusal. None judges what depends on an answer, on the current note or on code.

interface Checking extends Parses {
  runs: Runs;
  /** The choice that is being edited, which stands in for the stored one. */
  edited: Choice;
}

function parse(checking: Checking, text: string): Promise<Tree> {
  return parseTree(checking, text, { origin: checking.edited.name });
}

function isFixed(tree: Tree): boolean {
  return tree.every((node) => typeof node === "string" || node.kind === "date");
}

async function checkTemplateFile(checking: Checking, setting: string): Promise<void> {
  if (!setting.trim()) throw new Refusal("It has no template. Pick one.");
  const tree = await parse(checking, setting);
  if (tree.every((node) => typeof node === "string"))
    await loadTemplate(checking, withNoteExtension(tidyPath(tree.join(""))));
}

/** Plans a choice that asks nothing of consequence, for the refusals that only planning finds. */
async function checkPlan({ runs, now }: Checking, choice: Choice): Promise<void> {
  const request = { choiceId: choice.id, choice, presets: {}, answers: {}, now: +now, seed: 0, locale: "en" };
  const { problem } = await runs.preview(request);
  if (problem && (!problem.key || problem.key === RESERVED.createNote)) throw new Refusal(problem.message);
}

function checkLink({ appendLink: link }: CaptureChoice | TemplateChoice): void {
  if (!link.enabled) return;
  if (link.destination.type === "specifiedFile") {
    if (!link.destination.path.trim()) throw new Refusal("It names no note for the link.");
  } else if (link.placement === "inFrontmatter" && !link.frontmatterProperty.trim())
    throw new Refusal("It names no property for the link.");
}

async function checkCapture(checking: Checking, choice: CaptureChoice, isStep: boolean): Promise<void> {
  const { captureToActiveFile, createFileIfItDoesntExist: creation, format } = choice;
  const { position } = positionOf(choice);
  // With nothing to write, a capture still creates its note, to open it, link to it or hand it to the next step.
  const hasOtherUse = isStep || choice.task || choice.openFile || choice.appendLink.enabled;
  if (format.enabled && !format.format.trim() && !hasOtherUse) throw new Refusal("It has nothing to write.");
  if (position.kind === "property" && !position.name.trim()) throw new Refusal("It names no property to write to.");
  const asksHeading = "anchor" in position && position.asksHeading;
  if ("anchor" in position && !asksHeading && !position.anchor.trim())
    throw new Refusal("It names no line to write next to.");
  await parse(checking, format.enabled ? format.format : "");
  const anchor = await parse(checking, "anchor" in position ? position.anchor : "");
  if (captureToActiveFile) return;
  const target = await parse(checking, choice.captureTo);
  if (creation.enabled && creation.createWithTemplate) await checkTemplateFile(checking, creation.template);
  // An earlier step may make the note or the line.
  if (!isStep && !asksHeading && isFixed([...target, ...anchor]) && position.kind !== "property")
    await checkPlan(checking, { ...choice, format: { enabled: true, format: "text" } });
}

async function checkTemplate(checking: Checking, choice: TemplateChoice, isStep: boolean): Promise<void> {
  const { templateSource, fileNameFormat, folder } = choice;
  if (templateSource === "file") await checkTemplateFile(checking, choice.templatePath);
  if (templateSource === "text") await parse(checking, choice.templateText);
  if (choice.intoCurrentNote) {
    const isEmpty = templateSource === "none" || (templateSource === "text" && !choice.templateText);
    if (isEmpty) throw new Refusal("It has nothing to write.");
    return;
  }
  await parse(checking, fileNameFormat.enabled ? fileNameFormat.format : "");
  const folders = await parse(checking, folder.enabled ? folder.folders.join("\n") : "");
  if (!isStep && isFixed(folders))
    await checkPlan(checking, { ...choice, fileNameFormat: { enabled: true, format: "{{RANDOM:12}}" } });
}

async function checkScript({ files }: Checking, path: string): Promise<void> {
  if (!path.trim()) throw new Refusal("It has no script. Pick one.");
  if ((await files.findFile(tidyPath(path))) === undefined)
    throw new Refusal(`The script ${quoted(path)} does not exist.`);
}

/** `trail` holds the ids of the macros that are sure to lead here. */
async function checkStep(checking: Checking, command: Command, trail: string[] | undefined): Promise<void> {
  const { type, choiceId, condition } = command;
  if (type === "UserScript") await checkScript(checking, command.path);
  if (type === "NestedChoice" && command.choice) await checkChoice(checking, command.choice, trail, true);
  if (type === "OpenFile" && !command.filePath.trim()) throw new Refusal("It names no note to open.");
  if (type === "Conditional" && condition) {
    if (condition.mode === "script") await checkScript(checking, condition.scriptPath);
    else if (!condition.variableName.trim()) throw new Refusal("It names no variable to decide by.");
    for (const branch of [command.thenCommands, command.elseCommands]) await checkSteps(checking, branch ?? []);
  }
  if (type !== "Choice") return;
  if (!choiceId) throw new Refusal("It has no choice to run. Pick one.");
  const { edited, settings } = checking;
  const choice = choiceId === edited.id ? edited : choiceWithId(settings.choices, choiceId, command.name);
  // Under a condition, a macro may well run itself, so other choices are not followed from there.
  if (!trail) return;
  if (trail.includes(choiceId)) throw new Refusal(`It runs ${quoted(choice.name)} again, without end.`);
  await checkChoice(checking, choice, [...trail, choiceId], true);
}

async function checkSteps(checking: Checking, commands: Command[], trail?: string[]): Promise<void> {
  for (const [index, command] of commands.entries()) {
    await checkStep(checking, command, trail).catch((error: unknown) => {
      throw error instanceof Refusal ? new Refusal(`Step ${index + 1}: ${error.message}`) : error;
    });
  }
}

async function checkChoice(
  checking: Checking,
  choice: Choice,
  trail: string[] | undefined,
  isStep: boolean,
): Promise<void> {
  if (choice.type === "Multi") return;
  if (choice.type === "Macro") {
    if (choice.macro.commands.length === 0 && !isStep) throw new Refusal("It has no steps. Add one.");
    return checkSteps(checking, choice.macro.commands, trail);
  }
  checkLink(choice);
  await (choice.type === "Capture" ? checkCapture(checking, choice, isStep) : checkTemplate(checking, choice, isStep));
}

/** Why a choice cannot run, whatever its form is answered with. */
export async function choiceFault(workspace: Workspace, runs: Runs, choice: Choice): Promise<string | undefined> {
  const files = new Overlay(workspace.freshReader());
  const checking = { files, settings: await workspace.settings(), now: new Date(), runs, edited: choice };
  try {
    await checkChoice(checking, choice, [choice.id], false);
    return undefined;
  } catch (error) {
    if (error instanceof Refusal) return error.message;
    throw error;
  }
}
