import { isRecord, own } from "../base/json";
import { type Answers, isBlankAnswer } from "../format/answer";
import { isPutBackKey, isReserved, RESERVED } from "../format/input-keys";
import { sharedEnds, splitLines } from "../markdown/line-ends";
import type { ChoiceContent, DraftContent, NoteContent, RunContent } from "./drafts";

/** One piece of a draft's text, for the user to read and copy. */
export interface Passage {
  label: string;
  text: string;
}

export function passagesOfAnswers(answers: Answers, labels: Record<string, string> = {}): Passage[] {
  return Object.entries(answers)
    .filter(([key, answer]) => !isBlankAnswer(answer) && !isPutBackKey(key))
    .map(([key, answer]) => ({
      label: own(labels, key) ?? (isReserved(key) ? "Answer" : key),
      text: [answer].flat().join(", "),
    }));
}

/** A share's own text waits in the inbox, and a link's target or folder is nobody's text. */
function givenAnswers({ presets, answers, shareId }: RunContent): Answers {
  const brought = shareId ? [] : Object.entries(presets).filter(([key]) => !isReserved(key));
  return { ...Object.fromEntries(brought), ...answers };
}

function changedLines({ base, text }: NoteContent): string {
  const lines = splitLines(text);
  const { start, end } = sharedEnds(splitLines(base), lines);
  return lines.slice(start, lines.length - end).join("");
}

function panelPassages({ properties = {}, newProperty = "" }: NoteContent): Passage[] {
  return [...passagesOfAnswers(properties), ...passagesOfAnswers({ "New property": newProperty })];
}

export function choiceField({ choice }: ChoiceContent, key: "id" | "name"): string {
  return isRecord(choice) && typeof choice[key] === "string" ? choice[key] : "";
}

/** All the text that a draft holds. It needs neither the draft's note nor its choice. */
export function passagesOf(draft: DraftContent): Passage[] {
  switch (draft.kind) {
    case "run":
      return [
        ...passagesOfAnswers(givenAnswers(draft), draft.labels),
        ...(draft.prompts ?? []).flatMap(({ answers, labels }) => passagesOfAnswers(answers, labels)),
      ];
    case "note":
      return [...panelPassages(draft), ...passagesOfAnswers({ Text: draft.text === draft.base ? "" : draft.text })];
    case "choice":
      return [{ label: "Definition", text: JSON.stringify(draft.choice, undefined, 2) }];
    case "thought":
      return passagesOfAnswers({ Text: draft.text });
  }
}

/** The part of a draft by which its author knows it. */
export function gistOf(draft: DraftContent): string {
  if (draft.kind === "thought") return draft.text;
  if (draft.kind === "choice") {
    const format = isRecord(draft.choice) && isRecord(draft.choice.format) && draft.choice.format.format;
    return typeof format === "string" ? format : "";
  }
  const texts = (draft.kind === "run" ? passagesOf(draft) : panelPassages(draft)).map(({ text }) => text);
  const more = draft.kind === "run" ? draft.attachments.map(({ name }) => name) : [changedLines(draft).trim()];
  return [...texts, ...more].filter(Boolean).join(" · ");
}

export function isBlankDraft(draft: DraftContent): boolean {
  if (draft.kind === "choice") return false;
  return passagesOf(draft).length === 0 && (draft.kind !== "run" || draft.attachments.length === 0);
}

/** Whether a form holds more than its link or its share gave it. */
export function hasOwnInput(draft: RunContent): boolean {
  return !isBlankDraft({ ...draft, presets: {} });
}

/** The answers for which a form with these inputs has no place, as after an edit of its choice. */
export function strayAnswers(draft: RunContent, keys: string[]): Answers {
  const wasAsked = (key: string): boolean =>
    Object.hasOwn(draft.answers, key) || Object.hasOwn(draft.labels ?? {}, key);
  const isText = (key: string): boolean => !isReserved(key) || key === RESERVED.target;
  return Object.fromEntries(
    Object.entries(givenAnswers(draft)).filter(
      ([key, answer]) => !keys.includes(key) && wasAsked(key) && isText(key) && !isBlankAnswer(answer),
    ),
  );
}

/** What stays of a saved form: its `unwritten` answers with their attachments, and `prompts`. */
export function leftOverOf(draft: RunContent, prompts: RunContent["prompts"] = []): RunContent {
  const { choiceId, name, labels, unwritten = [] } = draft;
  const kept = (answers: Answers): Answers =>
    Object.fromEntries(Object.entries(answers).filter(([key]) => unwritten.includes(key)));
  const prompted = (draft.prompts ?? []).filter((prompt) => !prompts.some(({ topic }) => topic === prompt.topic));
  return {
    ...{ kind: "run", choiceId, name, labels, presets: {}, leftOver: true },
    answers: kept({ ...draft.presets, ...draft.answers }),
    attachments: draft.attachments.filter(({ key }) => unwritten.includes(key)),
    prompts: [...prompts, ...prompted.map((prompt) => ({ ...prompt, answers: kept(prompt.answers) }))],
  };
}
