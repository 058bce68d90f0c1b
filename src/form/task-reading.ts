import { own, textOf } from "../base/json";
import { quoted } from "../base/refusal";
import type { Input } from "../format/input";
import type { Recurrence } from "../format/recurrence";
import { isTaskPart, type PhraseReaders, TASK_PARTS, type TaskPart } from "../format/task-phrases";
import { TYPED_PHRASES, WRITTEN_PHRASES } from "../format/task-phrases";
import { type Phrase, phrasesIn, withoutPhrases } from "../format/task-sentence";
import { toLf } from "../markdown/line-ends";
import {
  fitsField,
  isPriority,
  splitLead,
  type Task,
  type TaskStyle,
  type TaskValues,
  withFilter,
} from "../markdown/task-line";
import type { Form } from "./form";
import { prepareToRead } from "./readers";
import { TASK_INPUTS, type TaskInputs } from "./task-inputs";

export interface TaskContext {
  style: TaskStyle;
  now: Date;
  /** The task that the form changes, if it makes no new one. */
  edited?: Task;
}

export interface TaskReading {
  /** The inputs, each with what the other answers make of it. */
  inputs: TaskInputs;
  /** Its description has the vault's filter. */
  task: Task;
  isBlank: boolean;
  /** The sentence's lines after the first, which a task's line has no room for. */
  notes: string;
}

type RuleReader = (text: string) => Recurrence | undefined;

const ADVERBS = { daily: "day", weekly: "week", monthly: "month", yearly: "year", annually: "year" };
const DAYS = ["due", "scheduled", "start"] as const;

/** The plugin reads ASCII digits only, which Moment does not give in every language. */
function isoDay(date: Date): string {
  const parts = [date.getFullYear(), date.getMonth() + 1, date.getDate()];
  return parts.map((part, index) => String(part).padStart(index === 0 ? 4 : 2, "0")).join("-");
}

/** Rrule is loaded only for a task that may repeat. */
async function ruleReader(isNeeded: boolean, now: Date): Promise<RuleReader> {
  const loaded = isNeeded ? await import("../format/recurrence") : undefined;
  return (text) => loaded?.readRecurrence(text, now);
}

function phraseReaders({ readers }: Form, { format }: TaskStyle, readRule: RuleReader): PhraseReaders {
  return { ...readers, format, readRule: (text) => readRule(text)?.text };
}

function valuesOf(phrases: Phrase[]): TaskValues {
  return Object.fromEntries(phrases.map(({ field, value }) => [field, value]));
}

/** The task of an existing line. Only what the plugin would read counts, and no date in words. */
export async function taskOfLine(line: string, form: Form, { style, now }: TaskContext): Promise<Task> {
  await prepareToRead([TASK_INPUTS.due]);
  const { lead, text } = splitLead(line);
  const readers = phraseReaders(form, style, await ruleReader(/\bevery\s/i.test(text), now));
  const phrases = phrasesIn(text, WRITTEN_PHRASES, readers);
  return { lead, description: withoutPhrases(text, phrases), values: valuesOf(phrases) };
}

function answerTo(form: Form, input: Input): string {
  return textOf(form.read({ ...input, widget: "text" }).value).trim();
}

/** A part's input with what the sentence says of it. Emptying the field puts the words back too, so none is lost. */
function following(form: Form, input: Input, phrase: Phrase | undefined, otherwise: string | undefined): Input {
  const plain = { ...input, default: otherwise, taken: undefined, understood: undefined };
  if (!phrase) return plain;
  const { words, value } = phrase;
  const isPutBack = form.wordsPutBack(input) === words || (form.hasAnswer(input) && !answerTo(form, plain));
  return { ...plain, default: isPutBack ? otherwise : value, taken: { words, isPutBack } };
}

/** In its own field a rule needs no "every". */
function asRule(typed: string): string {
  const [first = "", ...rest] = typed.toLowerCase().split(/\s+/);
  return ["every", ...(first === "every" ? [] : [own(ADVERBS, first) ?? first]), ...rest].join(" ");
}

function understoodRule(typed: string, rule: Recurrence | undefined, hasDay: boolean): Input["understood"] {
  if (!typed) return undefined;
  if (!rule)
    return { problem: `${quoted(typed)} is no way to repeat. Try “every 2 weeks” or “every month on the 1st”.` };
  const remarks = [rule.text === typed ? "" : `Read as ${rule.text}.`, hasDay ? "" : "It has no date to count from."];
  return { reading: remarks.filter(Boolean).join(" ") || undefined };
}

function understoodDay({ readers }: Form, date: Date): Input["understood"] {
  const reading = readers.formatDate(date, "ddd, ll");
  return fitsField("due", isoDay(date)) ? { reading } : { problem: `${quoted(reading)} is too far off for a task.` };
}

/** Reads the fields of the parts, and notes in `inputs` how each was understood. */
function readParts(form: Form, inputs: TaskInputs, readRule: RuleReader): Pick<TaskValues, TaskPart> {
  const typedRule = answerTo(form, inputs.repeat);
  const rule = typedRule ? readRule(asRule(typedRule)) : undefined;
  const hasDay = (): boolean => DAYS.some((part) => answerTo(form, inputs[part]));
  // The plugin's dialog takes no rule without a date.
  if (rule && !hasDay()) inputs.due.default = rule.firstDay;
  inputs.repeat.understood = understoodRule(typedRule, rule, hasDay());

  const priority = answerTo(form, inputs.priority)
    .toLowerCase()
    .replace(/^!|^(normal|none)$/, "");
  if (priority && !isPriority(priority))
    inputs.priority.understood = { problem: `${quoted(priority)} is no priority. Pick one from highest to lowest.` };

  const values: TaskValues = { repeat: rule?.text, priority: isPriority(priority) ? priority : undefined };
  for (const part of DAYS) {
    const { date } = form.read(inputs[part]);
    values[part] = date && isoDay(date);
    if (date) inputs[part].understood = understoodDay(form, date);
  }
  return values;
}

/** What a form's answers make of a task. A field that has an answer of its own wins over the sentence. */
export async function readTask(form: Form, given: TaskInputs, context: TaskContext): Promise<TaskReading> {
  const { style, now, edited } = context;
  await prepareToRead([given.due]);
  const sentence = toLf(answerTo(form, given.sentence));
  const [first = "", ...notes] = sentence.split("\n");
  // A quotation mark or a dash at the start is text, unless a pasted task's checkbox follows.
  const { lead, text } = /^[-*+] \[.\] /u.test(first) ? splitLead(first) : { lead: "- [ ] ", text: first };
  const mayRepeat = /\bevery\s/i.test(text) || form.hasAnswer(given.repeat) || edited?.values.repeat !== undefined;
  const readRule = await ruleReader(mayRepeat, now);
  const isUnchanged = sentence === edited?.description;
  const phrases = isUnchanged ? [] : phrasesIn(text, TYPED_PHRASES, phraseReaders(form, style, readRule));

  const inputs = { ...given };
  for (const part of TASK_PARTS) {
    const phrase = phrases.find(({ field }) => field === part);
    inputs[part] = following(form, given[part], phrase, edited?.values[part]);
  }
  const taken = phrases.filter(({ field }) => !isTaskPart(field) || !inputs[field].taken?.isPutBack);
  const description = withFilter(withoutPhrases(text, taken), style);
  const isNew = !edited?.description || withFilter(edited.description, style) !== edited.description;
  const values = {
    ...(style.withCreated && isNew && { created: isoDay(now) }),
    ...edited?.values,
    ...valuesOf(taken),
    ...readParts(form, inputs, readRule),
  };
  const task = { lead: edited?.lead ?? lead, description, values };
  return { inputs, task, isBlank: !sentence, notes: notes.join("\n") };
}
