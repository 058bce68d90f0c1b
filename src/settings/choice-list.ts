import { isRecord, own } from "../base/json";
import { fold } from "../base/paths";
import { messageOf } from "../base/refusal";
import { type Choice, readChoice } from "./choice";
import type { InletFile } from "./inlet-file";
import { stringAt } from "./json-file";

export type Origin = "quickadd" | "inlet" | "built-in";

/** A choice with its place in the list. A broken one has a `problem` and no `choice`. */
export interface ListedChoice {
  id: string;
  name: string;
  origin: Origin;
  /** `.inlet.json` holds a changed version of it. */
  overridden: boolean;
  hidden: boolean;
  /** The id of its group, or "". */
  group: string;
  depth: number;
  choice?: Choice;
  problem?: string;
}

function flatten(stored: unknown[], origin: Origin, group = "", into: ListedChoice[] = []): ListedChoice[] {
  for (const raw of stored) {
    const fields = isRecord(raw) ? raw : {};
    const name = stringAt(fields, "name") || "Unnamed choice";
    let id = stringAt(fields, "id") || `${origin}:${group}/${name}`;
    while (into.some((other) => other.id === id)) id += "+";
    const listed: ListedChoice = { id, name, origin, overridden: false, hidden: false, group, depth: 0 };
    into.push(listed);
    try {
      listed.choice = { ...readChoice(raw), id, name };
      if (listed.choice.type === "Multi") flatten(listed.choice.choices, origin, id, into);
    } catch (error) {
      listed.problem = messageOf(error);
    }
  }
  return into;
}

/** Each group followed by its members. A choice whose group is gone, or is inside itself, goes to the top level. */
function inTreeOrder(all: ListedChoice[]): ListedChoice[] {
  const ordered = new Set<ListedChoice>();
  const add = (listed: ListedChoice, parent?: ListedChoice): void => {
    if (ordered.has(listed)) return;
    ordered.add(Object.assign(listed, { group: parent?.id ?? "", depth: parent ? parent.depth + 1 : 0 }));
    if (listed.choice?.type !== "Multi") return;
    for (const member of all) if (member.group === listed.id) add(member, listed);
  };
  for (const listed of [...all.filter(({ group }) => group === ""), ...all]) add(listed);
  return [...ordered];
}

export function listChoices(quickAdd: unknown[], builtIn: unknown[], file: InletFile): ListedChoice[] {
  const base = [...flatten(quickAdd, "quickadd"), ...flatten(builtIn, "built-in")];
  const mine = new Map(flatten(file.choices ?? [], "inlet").map((listed) => [listed.id, listed]));
  const merged = base.map((listed) => {
    const override = mine.get(listed.id);
    mine.delete(listed.id);
    return override ? { ...override, origin: listed.origin, group: listed.group, overridden: true } : listed;
  });
  const all = [...merged.filter(({ origin }) => origin === "quickadd"), ...mine.values()];
  all.push(...merged.filter(({ origin }) => origin === "built-in"));
  const order = file.order ?? [];
  const rank = ({ id }: ListedChoice): number => (order.includes(id) ? order.indexOf(id) : order.length);
  for (const listed of all) {
    listed.hidden = file.hidden?.includes(listed.id) ?? false;
    listed.group = own(file.groups ?? {}, listed.id) ?? listed.group;
  }
  return inTreeOrder(all.sort((one, other) => rank(one) - rank(other)));
}

/** The choice that a link or a script names. The vault's own win over built-in ones, and groups come last. */
export function findByName(choices: ListedChoice[], name: string): ListedChoice | undefined {
  const weight = ({ origin, choice }: ListedChoice): number =>
    Number(origin === "built-in") + 2 * Number(choice?.type === "Multi");
  const ranked = choices.toSorted((one, other) => weight(one) - weight(other));
  const loose = (text: string): string =>
    fold(text)
      .trim()
      .replace(/(…|\.\.\.)$/, "");
  return (
    ranked.find((listed) => listed.name === name) ??
    ranked.find((listed) => listed.id === name) ??
    ranked.find((listed) => loose(listed.name) === loose(name))
  );
}
