import { isRecord, own } from "../base/json";
import { fold } from "../base/paths";
import { messageOf, quoted, Refusal } from "../base/refusal";
import { type Choice, readChoice } from "./choice";
import type { ChoiceSource, Declarations, SourceTraits } from "./choice-source";
import { withDailyTarget } from "./daily-target";
import type { InletFile } from "./inlet-file";
import { stringAt } from "./json-file";
import { type Origin, SOURCES } from "./sources";

/** A choice with its place in the list. A broken one has a `problem` and no `choice`. */
export interface ListedChoice {
  id: string;
  name: string;
  origin: Origin;
  source: SourceTraits;
  /** `.inlet.json` holds a changed version of it. */
  overridden: boolean;
  hidden: boolean;
  /** The id of its group, or "". */
  group: string;
  depth: number;
  choice?: Choice;
  problem?: string;
}

type Provenance = Pick<ListedChoice, "origin" | "source">;

function flatten(stored: unknown[], from: Provenance, group = "", into: ListedChoice[] = []): ListedChoice[] {
  for (const raw of stored) {
    const fields = isRecord(raw) ? raw : {};
    const name = stringAt(fields, "name") || "Unnamed choice";
    let id = stringAt(fields, "id") || `${from.origin}:${group}/${name}`;
    while (into.some((other) => other.id === id)) id += "+";
    const listed: ListedChoice = { id, name, ...from, overridden: false, hidden: false, group, depth: 0 };
    into.push(listed);
    try {
      listed.choice = { ...readChoice(raw), id, name };
      if (listed.choice.type === "Multi") flatten(listed.choice.choices, from, id, into);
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

async function readSource(origin: Origin, vault: Declarations): Promise<ListedChoice[]> {
  const { read, ...source }: ChoiceSource = SOURCES[origin];
  try {
    return flatten(await read(vault), { origin, source });
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    vault.problems.push(error.message);
    return [];
  }
}

/** Puts each of the user's own choices in the place of the one whose id it has. */
function withOverrides(all: ListedChoice[]): ListedChoice[] {
  const mine = new Map(all.filter(({ origin }) => origin === "inlet").map((listed) => [listed.id, listed]));
  const others = new Set(all.filter(({ origin }) => origin !== "inlet").map(({ id }) => id));
  return all.flatMap((listed) => {
    const { id, origin, source, group } = listed;
    if (origin === "inlet") return others.has(id) ? [] : [listed];
    const override = mine.get(id);
    return [override ? { ...override, origin, source, group, overridden: true } : listed];
  });
}

/** The choices of every source. What a source refuses is added to its `problems`. */
export async function listChoices(vault: Declarations): Promise<ListedChoice[]> {
  const origins = Object.keys(SOURCES) as Origin[];
  const read = await Promise.all(origins.map((origin) => readSource(origin, vault)));
  for (const listed of read.flat()) listed.choice &&= withDailyTarget(listed.choice, vault.obsidian.periods);
  return arranged(withOverrides(read.flat()), vault.file);
}

/** Hides, groups and orders the choices as the user has. */
function arranged(all: ListedChoice[], file: InletFile): ListedChoice[] {
  const order = file.order ?? [];
  const rank = ({ id }: ListedChoice): number => (order.includes(id) ? order.indexOf(id) : order.length);
  for (const listed of all) {
    listed.hidden = file.hidden?.includes(listed.id) ?? false;
    listed.group = own(file.groups ?? {}, listed.id) ?? listed.group;
  }
  return inTreeOrder(all.sort((one, other) => rank(one) - rank(other)));
}

/** The choice that a link or a script names. The vault's own win over derived ones, and groups come last. */
export function findByName(choices: ListedChoice[], name: string): ListedChoice | undefined {
  const weight = ({ source, choice }: ListedChoice): number =>
    Number(source.derived) + 2 * Number(choice?.type === "Multi");
  const ranked = choices.toSorted((one, other) => weight(one) - weight(other));
  const loose = (text: string): string =>
    fold(text)
      .trim()
      .replace(/(…|\.\.\.)$/, "");
  const among = (some: ListedChoice[]): ListedChoice | undefined =>
    some.find((listed) => listed.name === name) ??
    some.find((listed) => listed.id === name) ??
    some.find((listed) => loose(listed.name) === loose(name));
  // A link to a template keeps its meaning when a base or a board of that name turns up.
  const templates = ranked.filter(({ origin }) => origin === "template");
  return among(ranked.filter(({ source }) => !source.perFile)) ?? among(templates) ?? among(ranked);
}

/** The choice itself. Throws if it is missing or broken; `name` is what it was asked for by. */
export function usableChoice(listed: ListedChoice | undefined, name: string): Choice {
  if (!listed) throw new Refusal(`There is no choice named ${quoted(name)}.`);
  if (!listed.choice) throw new Refusal(`The choice ${quoted(listed.name)} cannot be used. ${listed.problem ?? ""}`);
  return listed.choice;
}

export function choiceWithId(choices: ListedChoice[], id: string, name = id): Choice {
  return usableChoice(
    choices.find((listed) => listed.id === id),
    name,
  );
}
