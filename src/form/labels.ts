import type { Input } from "../format/input";
import { isAskedKey, isReserved, isUnnamed } from "../format/input-keys";
import { type Node, tokensOf, type Tree } from "../format/tree";
import type { Stage } from "./stages";

/** What an input without a name stands for where it is part of a path or an anchor. */
const STAGE_LABELS: Partial<Record<Stage, string>> = {
  template: "Template",
  name: "Name",
  folder: "Folder",
  target: "Name",
  anchor: "Section",
};

/** The signs of the Tasks plugin, which are the commonest list without a name. */
const PRIORITY = /^[🔺⏫🔼🔽⏬]\uFE0F?$/u;

/** The words that lead up to a node: `Mood` of `**Mood:** …`, or of a heading directly above it. */
function leadWords(tree: Tree, node: Node): string | undefined {
  const before = tree[tree.indexOf(node) - 1];
  const lead = typeof before === "string" ? before.slice(-200) : "";
  const onLine =
    /(?<![\p{L}\p{M}\p{N}])(\p{L}[\p{L}\p{M}\p{N} '’/-]{0,40}\??)[*_`]*(?::+|(?<=\?))[*_`]*[ \t"#[]*$/u.exec(lead);
  const above = /(?:^|\n)#+ +(.{1,40}?):?[ \t]*\n\s*(?:[-*+>] +)?$/.exec(lead);
  return (onLine ?? above)?.[1]?.trim();
}

/** A list that stands beside other questions in a name gives only a part of it. */
function stageLabel(input: Input, stage: Stage, tree: Tree): string | undefined {
  const label = STAGE_LABELS[stage];
  const isPart = label === "Name" && input.options && tokensOf(tree).filter(({ kind }) => kind === "ask").length > 1;
  return isPart ? undefined : label;
}

/** Labels an input that has no name by what it is used for. `filled` is the field that it is the value of. */
export function labelledByUse(input: Input, stage: Stage, filled: string | undefined, tree: Tree, node: Node): Input {
  if (!input.isNameless) return input;
  const label =
    filled ??
    (input.options?.every(({ value }) => PRIORITY.test(value)) ? "Priority" : undefined) ??
    stageLabel(input, stage, tree) ??
    (isUnnamed(input.key) ? undefined : leadWords(tree, node));
  return label ? { ...input, label, isNameless: false } : input;
}

function isOwnLabel({ key }: Input): boolean {
  return isReserved(key) || isUnnamed(key) || isAskedKey(key);
}

/** What goes behind an input's label. What the form offers or labels by itself gives way to what the user named. */
function distinctionOf(input: Input, rivals: Input[]): string {
  const { key, label, distinction } = input;
  const asked = rivals.filter(({ offered }) => !offered);
  if (asked.length === 0) return "";
  if (!isOwnLabel(input)) return (distinction ?? key) === label ? "" : (distinction ?? key);
  if (distinction || isAskedKey(key) || !asked.some((rival) => rival.key === label)) return distinction ?? "";
  return label === "Text" ? "main" : "of the note";
}

/** Gives each input a label of its own: by its variable's name or the like, else by a number. */
export function toldApart<T extends Input>(inputs: T[]): T[] {
  const groups = Map.groupBy(inputs, ({ label }) => label);
  const taken = new Set<string>();
  return inputs.map((input) => {
    const words = distinctionOf(input, groups.get(input.label)?.filter((other) => other !== input) ?? []);
    const wanted = words ? `${input.label} (${words})` : input.label;
    let label = wanted;
    for (let number = 2; taken.has(label); number++) label = `${wanted} (${number})`;
    taken.add(label);
    return label === input.label ? input : { ...input, label };
  });
}
