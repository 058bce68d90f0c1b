import { isNote, titleOf } from "../../base/paths";
import { quoted } from "../../base/refusal";
import { UNNAMED } from "../../format/input-keys";
import { parseFormat } from "../../format/parse";
import type { Tree } from "../../format/tree";
import { parseLink } from "../../markdown/links";
import { twinOf } from "../../scripts/command-twins";
import { maySupply } from "../../scripts/code-facts";
import { type CodeUnit, scriptUnit } from "../../scripts/host/code-unit";
import { findByName } from "../../settings/choice-list";
import { currentPath, type FindsCurrentNote } from "../current-note";
import { runCommand } from "../macro/commands";
import { templateAt } from "../note-content";
import type { Uses } from "../run";
import { libraryOf } from "./library";
import { readTags, type Tags, tagUnits } from "./tags";

export type Anticipates = FindsCurrentNote & Uses<"form" | "settings" | "trail" | "rehearse" | "report">;

/** Readies the form for code that is about to run: what it may answer, what it needs, and what else it starts. */
export async function anticipate(run: Anticipates, { facts }: CodeUnit): Promise<void> {
  run.form.suppliers.push((key) => maySupply(facts, key, key === UNNAMED));
  const commands = facts.commandsRun.map((id) => ({ id, twin: twinOf(id) }));
  if (facts.usesCurrentNote || facts.templatesApplied.length > 0 || commands.some(({ twin }) => twin?.usesCurrentNote))
    await currentPath(run, "optional");
  for (const { id, twin } of commands)
    if (twin && !run.trail.includes(id)) await run.rehearse((copy) => runCommand(copy, twin, id));
  for (const path of facts.templatesApplied.filter((each) => !run.trail.includes(each))) {
    await run.rehearse(async (copy) =>
      copy.within(path).declare((await templateAt(copy, path, {})).tree, "content", {}),
    );
  }
  for (const name of facts.choicesRun) {
    const choice = findByName(run.settings.choices, name)?.choice;
    if (choice && !run.trail.includes(choice.name)) await run.rehearse((copy) => copy.runChoice(choice));
  }
}

async function withLibrary(run: Uses<"files" | "settings">, units: CodeUnit[]): Promise<CodeUnit[]> {
  return [...units, ...(await libraryOf(run, units)).units];
}

/** Says before Save what code needs that only Obsidian has. */
function warnOfNeeds({ report, settings }: Uses<"report" | "settings">, units: CodeUnit[]): void {
  const isCommand = (name: string): boolean =>
    settings.templater.systemCommands.includes(name) &&
    !units.some((unit) => unit.name.endsWith(".js") && titleOf(unit.name) === name);
  for (const { name, facts } of units) {
    const commands = facts.userFunctions.filter(isCommand).map((each) => `the system command ${quoted(each)}`);
    for (const need of [...facts.obsidianNeeds, ...commands])
      report.warnings.add(`${quoted(name)} may need ${need}, which Inlet cannot provide.`);
  }
}

/** The code of the templates that a unit names literally, and of those that they name. */
async function includedUnits(
  run: Uses<"index" | "files" | "settings">,
  { facts }: CodeUnit,
  seen = new Set<string>(),
): Promise<CodeUnit[]> {
  const found: CodeUnit[] = [];
  for (const link of facts.templatesNamed) {
    await run.index.filled();
    const path = run.index.catalog.resolveLink(parseLink(link).name);
    if (path === undefined || seen.has(path) || !isNote(path)) continue;
    seen.add(path);
    const tree = parseFormat((await run.files.text(path)) ?? "", { origin: path, tagsOnly: true });
    const units = await withLibrary(run, await tagUnits(run, tree, await readTags(tree)));
    for (const unit of units) found.push(unit, ...(await includedUnits(run, unit, seen)));
  }
  return found;
}

/** Makes the code in a tree known, and gives its tags. */
export async function declareCode(run: Anticipates, tree: Tree): Promise<Tags> {
  const { mode } = run;
  const tags = await readTags(tree);
  const ofTags = await tagUnits(run, tree, tags);
  const inline: CodeUnit[] = [];
  for (const node of tree) {
    if (typeof node !== "string" && node.kind === "script") inline.push(await scriptUnit(node.origin, node.code));
  }
  const units = await withLibrary(run, [...ofTags, ...inline]);
  if (units.length === 0) return tags;
  await mode.lookAhead(async () => {
    const all = [...units];
    const seen = new Set<string>();
    for (const unit of units) all.push(...(await includedUnits(run, unit, seen)));
    warnOfNeeds(run, all);
    await mode.admit(all);
  });
  warnOfNeeds(run, units);
  for (const unit of units) await anticipate(run, unit);
  return tags;
}
