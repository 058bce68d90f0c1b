import { titleOf, withoutExtension } from "../../base/paths";
import { quoted } from "../../base/refusal";
import type { ChoiceSummary } from "../../engine/vault-view";
import type { Option } from "../../format/answer";
import { RESERVED } from "../../format/input-keys";
import type { Route } from "../routes";
import { declaredNames, type RunnableChoice } from "../state/choices";
import { plainLetters } from "../words";
import { FIT, fitOf, mentionsOf } from "./name-match";
import { noteNameFor } from "./placing";

export type RowAction =
  | { kind: "open"; choice: ChoiceSummary }
  | { kind: "send"; choice: ChoiceSummary; savesAtOnce: boolean }
  | { kind: "page" | "note"; route: Route }
  | { kind: "unfold"; section: string };

/** One row of the launcher. Its `value` tells it from the others of its kind. */
export interface Row extends Option {
  label: string;
  section: string;
  action: RowAction;
}

export interface Offer {
  choices: RunnableChoice[];
  /** Ids, the latest first. */
  recent: string[];
  /** The sections whose row for the rest has been picked. */
  unfolded: string[];
  remembered(choiceId: string): Record<string, string>;
}

const MOST = { perFile: 8, ofOneKind: 5, named: 6, hinted: 12, others: 5, notes: 4 };

/** It has no place for a text until its template is picked. */
const INSERT_TEMPLATE = "inlet:insert-template";
const NEW_NOTE = "inlet:new-note";
/** The choices that take a text without showing their form, in the order of their rows. */
const AT_ONCE: [id: string, label: string][] = [
  ["inlet:daily-note", "Add to the daily note"],
  ["inlet:inbox", "Add to the inbox"],
  [NEW_NOTE, "Save as a new note"],
  ["inlet:task", "Add as a task"],
];

const PAGES: [name: string, detail: string, route: Route][] = [
  ["History", "What you have saved, with Undo", { view: "history" }],
  ["Notes", "Open and edit a note", { view: "note" }],
  ["Fields", "The properties of your notes", { view: "fields" }],
  ["Choices", "Make, change and hide choices", { view: "choices" }],
  ["Settings", "Appearance, sharing and scripts", { view: "settings" }],
  ["Inbox", "What was shared with Inlet and is not saved yet", { view: "inbox" }],
  ["Vaults", "Switch to another vault", { view: "vaults" }],
];

/** Its value is what a link would call the choice: a template or board whose name another choice has goes by its id. */
function opening(choice: ChoiceSummary, section: string): Row {
  const isShadowed = choice.source.perFile && declaredNames.value.has(choice.name);
  return {
    value: isShadowed ? choice.id : choice.name,
    label: choice.name,
    detail: choice.summary,
    section,
    action: { kind: "open", choice },
  };
}

function unfolding(label: string, section: string): Row {
  return { value: `show:${section}`, label, section, action: { kind: "unfold", section } };
}

function recentFirst({ choices, recent }: Offer): { used: RunnableChoice[]; others: RunnableChoice[] } {
  const used = recent.flatMap((id) => choices.filter(({ choice }) => choice.id === id));
  return { used, others: choices.filter((each) => !used.includes(each)) };
}

/** The sections of templates, boards and the like that are too long: each alone, or the longest while all are. */
function crowdedSections(sections: Map<string, RunnableChoice[]>): string[] {
  const shortestFirst = [...sections].sort(([, one], [, other]) => one.length - other.length);
  let shown = 0;
  return shortestFirst.flatMap(([section, { length }]) => {
    shown += length;
    return length > MOST.ofOneKind || (length > 1 && shown > MOST.perFile) ? [section] : [];
  });
}

/** The rows under an empty field. More than a few of a kind, such as templates, are one row until that is picked. */
export function restingRows(offer: Offer): Row[] {
  const { used, others } = recentFirst({
    ...offer,
    choices: offer.choices.filter(({ choice }) => !choice.isSpare),
  });
  const loose = others.filter(({ choice }) => choice.source.perFile && !choice.group);
  const sections = Map.groupBy(loose, ({ section }) => section);
  const folded = crowdedSections(sections).filter((section) => !offer.unfolded.includes(section));
  const rows = others.flatMap((each) => {
    const { choice, section } = each;
    const alike = choice.source.perFile && !choice.group && folded.includes(section) && sections.get(section);
    if (!alike) return [opening(choice, section)];
    return each === alike[0]
      ? [unfolding(`Show ${alike.length.toLocaleString()} ${section.toLowerCase()}`, section)]
      : [];
  });
  return [
    ...used.map(({ choice }) => opening(choice, "Recent")),
    ...[...Map.groupBy(rows, ({ section }) => section).values()].flat(),
  ];
}

/** Where a text that is saved unseen will go, by what was picked last time. */
function placeOf({ id, summary }: ChoiceSummary, offer: Offer): string {
  const { [RESERVED.target]: note, [RESERVED.heading]: heading } = offer.remembered(id);
  const adds = note ? `Adds to ${withoutExtension(note)}` : summary;
  return heading ? `${adds}, under ${quoted(heading.replace(/^#+ /, ""))}` : adds;
}

function captureRows(text: string, choices: ChoiceSummary[], offer: Offer): Row[] {
  return AT_ONCE.flatMap(([id, usual]) =>
    choices
      .filter((choice) => choice.id === id)
      .map((choice): Row => {
        const label = choice.overridden ? `Add to ${quoted(choice.name)}` : usual;
        const detail =
          id === NEW_NOTE && !choice.overridden ? `Named ${quoted(noteNameFor(text))}` : placeOf(choice, offer);
        return {
          value: `add:${id}`,
          label,
          detail,
          section: "Capture",
          action: { kind: "send", choice, savesAtOnce: true },
        };
      }),
  );
}

/** A choice that the text mentions comes first. */
function otherChoiceRows(text: string, choices: ChoiceSummary[], unfolded: string[]): Row[] {
  const section = "Use the text in";
  const isMentioned = mentionsOf(text);
  const takers = choices.filter(({ id }) => id !== INSERT_TEMPLATE && !AT_ONCE.some(([own]) => own === id));
  const rows = [
    ...new Set([...takers.filter(({ name, origin }) => origin !== "built-in" && isMentioned(name)), ...takers]),
  ].map((choice): Row => ({
    ...opening(choice, section),
    value: `add:${choice.id}`,
    action: { kind: "send", choice, savesAtOnce: false },
  }));
  if (unfolded.includes(section) || rows.length <= MOST.others + 1) return rows;
  return [...rows.slice(0, MOST.others), unfolding(`Show ${rows.length - MOST.others} more choices`, section)];
}

/** Of the notes that the index suggests, those that hold each typed word. Scattered letters are not enough. */
function noteRows(text: string, notes: Option[]): Row[] {
  const words = plainLetters(text).split(/\s+/).filter(Boolean);
  const holdsAll = (name: string): boolean => words.every((word) => plainLetters(name).includes(word));
  return notes
    .filter(({ value, label = "" }) => holdsAll(`${label}\n${value}`))
    .slice(0, MOST.notes)
    .map(({ value, label }) => ({
      value,
      label: label && !holdsAll(value) ? label : titleOf(value),
      detail: value,
      section: "Notes",
      action: { kind: "note", route: { view: "note", path: value } },
    }));
}

/**
 * The rows for a text. Only a choice that it names, or a page with its whole name, comes before the rows that capture
 * it. The first row never depends on `notes`, which arrive later.
 */
export function rowsFor(text: string, offer: Offer, notes: Option[]): Row[] {
  const { used, others } = recentFirst(offer);
  // Of templates that fit equally well, the shorter name is the closer one.
  const lengthOf = ({ choice }: RunnableChoice): number => (choice.source.perFile ? choice.name.length : 0);
  const all = [...used, ...others.toSorted((one, other) => lengthOf(one) - lengthOf(other))];
  const fit = fitOf(text);
  const groupsOf = ({ choice, section }: RunnableChoice): string => (choice.group ? section : "");
  const choices = all.map((each) => ({
    row: opening(each.choice, ""),
    rank: fit(each.choice.name, groupsOf(each)),
  }));
  const pages = PAGES.map(([label, detail, route]) => {
    const row: Row = { value: `page:${route.view}`, label, detail, section: "", action: { kind: "page", route } };
    const rank = fit(label);
    return {
      row,
      rank: rank === FIT.exact || (rank === FIT.slip && text.length > 5) ? rank : rank < FIT.hint ? FIT.hint : FIT.none,
    };
  });
  const found = [...choices, ...pages]
    .filter(({ rank }) => rank < FIT.none)
    .sort((one, other) => one.rank - other.rank);
  const named = found.filter(({ rank }) => rank < FIT.hint).slice(0, MOST.named);
  const sound = [...used, ...others].map(({ choice }) => choice).filter(({ problem }) => !problem);
  return [
    ...named.map(({ row }) => ({ ...row, section: "Matches" })),
    ...captureRows(text, sound, offer),
    ...found.slice(named.length, named.length + MOST.hinted).map(({ row }) => ({ ...row, section: "Open" })),
    ...noteRows(text, notes),
    ...otherChoiceRows(text, sound, offer.unfolded),
  ];
}

/** Two choices can have the same name, and so the same value. */
export function isSameRow(one: Row, other: Row): boolean {
  const choiceOf = ({ action }: Row): string | undefined => ("choice" in action ? action.choice.id : undefined);
  return one.value === other.value && choiceOf(one) === choiceOf(other);
}
