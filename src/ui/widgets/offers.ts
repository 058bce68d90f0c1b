import { FuzzyList, matchesWordStarts } from "../../base/fuzzy";
import { fold, folderOf, titleOf, withoutExtension } from "../../base/paths";
import type { Option } from "../../format/answer";
import type { Field, Source } from "../../format/input";
import { engine } from "../bridge";
import { completedText, type Completion, completionAt } from "./completion";
import { SHOWN_OPTIONS } from "./option-list";

// What a list shows for typed text, and which row Enter takes. Where new text is allowed, an option is highlighted
// only if the text is its name or begins its words: "Nia" means "Nia Okafor", but beside "Tania" it is a new name.

export interface Offer {
  rows: Option[];
  /** The index of the row to highlight, or -1. */
  best: number;
}

/** How many of a field's commonest values tell whether it holds links. */
const SAMPLE = 20;

/** What an option can be called. A file's folder counts only once a folder is typed. */
function namesOf({ value, label }: Option, typed: string, isFile: boolean): string[] {
  const [, target, alias] = /^!?\[\[([^[\]|]+)(?:\|([^[\]]*))?]]$/.exec(value) ?? [];
  const hasFolder = typed.includes("/");
  if (target) return [hasFolder ? target : target.replace(/.*\//, ""), alias ?? "", typed.startsWith("[") ? value : ""];
  if (!isFile) return [value, label ?? ""];
  const isPath = hasFolder || fold(value) === fold(typed);
  return [titleOf(value), label ?? "", ...(isPath ? [value, withoutExtension(value)] : [])];
}

/** The matches, best first, and how good the best is. */
function ranked(
  found: Option[],
  typed: string,
  isFile: boolean,
): { rows: Option[]; isExact: boolean; isClose: boolean } {
  const rankOf = (option: Option): number => {
    const names = namesOf(option, typed, isFile);
    if (names.includes(typed)) return 0;
    if (names.some((name) => fold(name) === fold(typed))) return 1;
    return names.some((name) => matchesWordStarts(name, typed)) ? 2 : 3;
  };
  const sorted = found.map((option) => ({ option, rank: rankOf(option) })).sort((one, other) => one.rank - other.rank);
  const best = sorted[0]?.rank ?? 3;
  return { rows: sorted.map(({ option }) => option), isExact: best <= 1, isClose: best <= 2 };
}

function searchedText({ label, value }: Option): string {
  return `${label ?? ""}\n${value}`.trimStart();
}

/** A file that goes by its own name needs only its folder beside that. */
function withShortDetail(option: Option): Option {
  const { value, label, detail } = option;
  return detail === value && label === titleOf(value) ? { ...option, detail: folderOf(value) } : option;
}

function holdsLinks({ vaultType }: Field, sample: Option[]): boolean {
  return vaultType?.type === "link" || sample.filter(({ value }) => value.startsWith("[[")).length > sample.length / 2;
}

function newRows(field: Field, name: string, sample: Option[]): Option[] {
  const plain = { value: name, label: `${field.source?.kind === "scopes" ? "Use" : "Create"} “${name}”` };
  const link = `${field.link === "embed" ? "!" : ""}[[${name}]]`;
  if (field.link && !/[[\]]|^\w+:\/\//.test(name)) return [{ value: link, label: `Link to “${name}”` }];
  if (!holdsLinks(field, sample) || /[[\]]/.test(name)) return [plain];
  return [
    { value: `[[${name}]]`, label: `Create “[[${name}]]”`, detail: "Link" },
    { ...plain, detail: "Plain text" },
  ];
}

function offerAmong(field: Field, query: string, matches: Option[], sample: Option[]): Offer {
  if (!query) return { rows: matches, best: -1 };
  const found = field.caseSensitive ? matches.filter((option) => searchedText(option).includes(query)) : matches;
  const kind = field.source?.kind;
  const { rows, isExact, isClose } = ranked(found, query, kind === "notes" || kind === "files");
  if (!field.custom || isExact) return { rows, best: rows.length > 0 ? 0 : -1 };
  const fresh = newRows(field, query, sample);
  return { rows: isClose ? [...rows, ...fresh] : [...fresh, ...rows], best: 0 };
}

/** The notes that a field of links has not used yet, so that half a name makes no new link beside one of them. */
async function notesToLink(query: string, used: Option[]): Promise<Option[]> {
  const taken = new Set(used.map(({ value }) => fold(value)));
  const isAttachment = (address: string): boolean => /\.[a-z][a-z\d]{1,5}$/.test(address);
  return (await engine.suggest({ kind: "links" }, query, SAMPLE))
    .filter(({ value, label }) => !isAttachment(value) && matchesWordStarts(label ?? value, query))
    .map(({ value, detail }) => ({ value: `[[${value}]]`, detail }))
    .filter(({ value }) => !taken.has(fold(value)));
}

async function offerFromVault(field: Field, source: Source, typed: string): Promise<Offer> {
  const takesText = field.custom && source.kind === "field";
  const completion = takesText ? completionAt(typed, typed.length) : undefined;
  if (completion && (completion.closer || !field.multi)) {
    const { rows, best } = await completionOffer(completion);
    const start = typed.slice(0, completion.from);
    const whole = rows.map((row) => ({
      ...row,
      label: row.label ?? row.value,
      value: start + completedText(completion, row.value, ""),
    }));
    if (best >= 0 || (whole.length > 0 && !completion.query)) return { rows: whole, best };
  }
  const isTags = source.kind === "field" && /^tags?$/i.test(source.name);
  const query = isTags ? typed.trim().replace(/^#/, "") : typed.trim();
  const [matches, sample] = await Promise.all([
    engine.suggest(source, query, SHOWN_OPTIONS),
    takesText && query ? engine.suggest(source, "", SAMPLE) : [],
  ]);
  const wantsNotes = takesText && query && !source.linksTo && holdsLinks(field, sample);
  const notes = wantsNotes ? await notesToLink(query, matches) : [];
  return offerAmong(field, query, [...matches.map(withShortDetail), ...notes], sample);
}

/** A picker's rows for what is typed into it. A fixed list of options answers at once. */
export function pickerOffer(field: Field, typed: string): Offer | Promise<Offer> {
  const { source, options = [] } = field;
  if (source) return offerFromVault(field, source, typed);
  return offerAmong(field, typed.trim(), new FuzzyList(options, searchedText).search(typed, 1000), options);
}

/** The rows for a link or a tag that is being typed. A tag that is whole or new has nothing to complete. */
export async function completionOffer({ source, query }: Completion): Promise<Offer> {
  const found = await engine.suggest(source, query, 20);
  if (!query.trim()) return { rows: found, best: source.kind === "tags" || found.length === 0 ? -1 : 0 };
  const { rows, isExact, isClose } = ranked(found, query.trim(), false);
  if (source.kind === "tags") {
    const isNumber = /^\d+$/.test(query);
    return { rows: isExact && rows.length === 1 ? [] : rows, best: isClose && !isExact && !isNumber ? 0 : -1 };
  }
  return { rows: isClose ? rows : [{ value: query, label: `Link to “${query}”` }, ...rows], best: 0 };
}

/** Typed text as a value of its field: a link where the rows offer one to exactly that name, else as it is. */
export function asTyped(rows: Option[], typed: string): Option {
  const name = fold(typed.trim());
  const isPlainValue = rows.some(({ value, label }) => fold(value) === name && label === undefined);
  return (!isPlainValue && rows.find(({ value }) => fold(value) === `[[${name}]]`)) || { value: typed };
}
