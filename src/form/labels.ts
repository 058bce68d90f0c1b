import type { Input } from "../format/input";
import { isReserved, isUnnamed } from "../format/input-keys";
import type { Node, Tree } from "../format/tree";
import type { Stage } from "./stages";

/** What an input without a name stands for where it is part of a path or an anchor. */
const STAGE_LABELS: Partial<Record<Stage, string>> = {
  template: "Template",
  name: "Name",
  folder: "Folder",
  target: "Name",
  anchor: "Section",
};

/** The words that lead up to a node: `Mood` of `**Mood:** …`, or of a heading directly above it. */
function leadWords(tree: Tree, node: Node): string | undefined {
  const before = tree[tree.indexOf(node) - 1];
  const lead = typeof before === "string" ? before.slice(-200) : "";
  const words = /(\p{L}[\p{L}\p{M}\p{N} '’/-]{0,30})[*_`]*(?::+|(?<=.)(\?))[*_`]*[ \t"#[]*$/u.exec(lead);
  return words ? words[1]?.trim() : /^#+ +(.{1,40}?):?[ \t]*\n\s*(?:[-*+>] +)?$(?![^])/m.exec(lead)?.[1];
}

/** Labels an input that has no name by what it is used for. `filled` is the field that it is the value of. */
export function labelledByUse(input: Input, stage: Stage, filled: string | undefined, tree: Tree, node: Node): Input {
  if (!input.isNameless) return input;
  const isPartOfName = input.widget === "pick" && STAGE_LABELS[stage] === "Name";
  const byStage =
    isPartOfName && tree.some((other) => other !== node && typeof other !== "string" && other.kind === "ask")
      ? undefined
      : STAGE_LABELS[stage];
  const label = filled ?? byStage ?? (isUnnamed(input.key) ? undefined : leadWords(tree, node));
  return label ? { ...input, label, isNameless: false } : input;
}

function distinctionOf({ key, label, distinction }: Input): string {
  const words = distinction ?? (isReserved(key) || isUnnamed(key) ? "" : key);
  return words === label ? "" : words;
}

/** Gives each input a label of its own: by its variable's name or the like, else by a number. */
export function toldApart<T extends Input>(inputs: T[]): T[] {
  const groups = Map.groupBy(inputs, ({ label }) => label);
  const taken = new Set<string>();
  return inputs.map((input) => {
    // What the form merely offers gives way to what the template asks.
    const rivals = (groups.get(input.label) ?? []).filter((other) => other !== input);
    const isSole = rivals.every(({ offered }) => offered);
    const words = isSole ? "" : distinctionOf(input);
    const wanted = words ? `${input.label} (${words})` : input.label;
    let label = wanted;
    for (let number = 2; taken.has(label); number++) label = `${wanted} (${number})`;
    taken.add(label);
    return label === input.label ? input : { ...input, label };
  });
}
