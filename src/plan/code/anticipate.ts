import { isNote } from "../../base/paths";
import { quoted } from "../../base/refusal";
import type { Input } from "../../format/input";
import { UNNAMED } from "../../format/input-keys";
import { parseFormat } from "../../format/parse";
import type { Tag, Tree } from "../../format/tree";
import { parseLink } from "../../markdown/links";
import { maySupply } from "../../scripts/code-facts";
import { type CodeUnit, scriptUnit } from "../../scripts/host/code-unit";
import { findByName } from "../../settings/choice-list";
import { currentPath, type FindsCurrentNote } from "../current-note";
import type { Uses } from "../run";
import { readTags, tagUnits } from "./tags";

export type Anticipates = FindsCurrentNote & Uses<"form" | "settings" | "trail" | "rehearse" | "report">;

/** Readies the form for code that is about to run: what it may answer, what it needs, and what else it starts. */
export async function anticipate(run: Anticipates, { facts }: CodeUnit): Promise<void> {
  run.form.suppliers.push((key) => maySupply(facts, key, key === UNNAMED));
  if (facts.usesCurrentNote) await currentPath(run, "optional");
  for (const name of facts.choicesRun) {
    const choice = findByName(run.settings.choices, name)?.choice;
    if (choice && !run.trail.includes(choice.name)) await run.rehearse((copy) => copy.runChoice(choice));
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
    const units = await tagUnits(run, tree, await readTags(tree));
    if (units[0]) found.push(...units, ...(await includedUnits(run, units[0], seen)));
  }
  return found;
}

/** Makes the code in a tree known, and gives the inputs of its literal prompts. */
export async function declareCode(run: Anticipates, tree: Tree): Promise<Map<Tag, Input>> {
  const { mode } = run;
  const tags = await readTags(tree);
  const ofTags = await tagUnits(run, tree, tags);
  const inline: CodeUnit[] = [];
  for (const node of tree) {
    if (typeof node !== "string" && node.kind === "script") inline.push(await scriptUnit(node.origin, node.code));
  }
  const units = [...ofTags, ...inline];
  if (units.length === 0) return tags.inputs;
  await mode.lookAhead(async () =>
    mode.admit([...ofTags, ...(ofTags[0] ? await includedUnits(run, ofTags[0]) : []), ...inline]),
  );
  for (const unit of units) {
    await anticipate(run, unit);
    for (const need of unit.facts.obsidianNeeds)
      run.report.warnings.add(`${quoted(unit.name)} may need ${need}, which Inlet cannot provide.`);
  }
  return tags.inputs;
}
