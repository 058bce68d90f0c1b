// A task's line, as the Tasks plugin reads and writes it.

export type TaskFormat = "emoji" | "dataview";

/** How a vault writes its tasks. */
export interface TaskStyle {
  format: TaskFormat;
  /** What a checkbox's text must hold to count as a task. */
  filter: string;
  /** A new task gets the day on which it was made. */
  withCreated: boolean;
}

export const PRIORITIES = { highest: "🔺", high: "⏫", medium: "🔼", low: "🔽", lowest: "⏬" };
export type Priority = keyof typeof PRIORITIES;

const DAY = /^\d{4}-\d\d-\d\d$/;

/** By their Dataview keys, in the order of the line. The first sign is written, and the others are only read. */
const FIELDS = {
  id: { signs: ["🆔"], shape: /^[\w-]+$/ },
  dependsOn: { signs: ["⛔"], shape: /^[\w-]+( *, *[\w-]+)*$/ },
  priority: { signs: [], shape: /^(highest|high|medium|low|lowest)$/ },
  repeat: { signs: ["🔁"], shape: /^[a-z\d, !]+$/i },
  onCompletion: { signs: ["🏁"], shape: /^(keep|delete)$/i },
  created: { signs: ["➕"], shape: DAY },
  start: { signs: ["🛫"], shape: DAY },
  scheduled: { signs: ["⏳", "⌛"], shape: DAY },
  due: { signs: ["📅", "📆", "🗓"], shape: DAY },
  cancelled: { signs: ["❌"], shape: DAY },
  completion: { signs: ["✅"], shape: DAY },
} satisfies Record<string, { signs: string[]; shape: RegExp }>;

export type TaskField = keyof typeof FIELDS;
export type TaskValues = Partial<Record<TaskField | "blockId", string>>;

const ORDER = Object.keys(FIELDS) as TaskField[];

export interface Task {
  /** What leads up to the text: the indentation, the list's marker and the checkbox, with a space. */
  lead: string;
  description: string;
  values: TaskValues;
}

/** A field as one of the formats spells it. Its value is not checked. */
export interface WrittenField {
  field: TaskField;
  value: string;
  format: TaskFormat;
}

export function isPriority(name: string): name is Priority {
  return Object.hasOwn(PRIORITIES, name);
}

/** Whether the plugin would read this as the field's value. */
export function fitsField(field: TaskField, value: string): boolean {
  return FIELDS[field].shape.test(value);
}

/** Reads text that is one field and nothing else. */
export function readWrittenField(text: string): WrittenField | undefined {
  const inline = /^(?:\[([^[\]]*)]|\(([^()]*)\)),?$/.exec(text);
  const [, key, given = ""] = /^ *(\w+)::(.*)$/.exec(inline?.[1] ?? inline?.[2] ?? "") ?? [];
  const named = ORDER.find((field) => field === key);
  if (named) return { field: named, value: given.trim(), format: "dataview" };
  const [, sign = "", value = ""] = /^(.)\uFE0F? *(.*)$/u.exec(text) ?? [];
  const [priority] = Object.entries(PRIORITIES).find(([, each]) => each === sign) ?? [];
  if (priority && !value) return { field: "priority", value: priority, format: "emoji" };
  const field = ORDER.find((each) => FIELDS[each].signs.some((known) => known === sign));
  return field && { field, value, format: "emoji" };
}

/** Parts a line into a task's lead and its text. What the line lacks of a lead is that of an open task. */
export function splitLead(line: string): { lead: string; text: string } {
  const [found = "", indent = "", marker = "-", status = " "] =
    /^([\s>]*)(?:([-*+]|\d+[.)](?= +\[.\] )) +(?:\[(.)\](?: +|$))?)?/u.exec(line) ?? [];
  return { lead: `${indent}${marker} [${status}] `, text: line.slice(found.length) };
}

function hasWord(text: string, word: string): boolean {
  const parts = text.split(word);
  return parts.slice(1).some((after, at) => !/[\p{L}\p{N}]$/u.test(parts[at] ?? "") && !/^[\p{L}\p{N}]/u.test(after));
}

/** The description with the vault's filter in front, unless it holds that already. */
export function withFilter(description: string, { filter }: TaskStyle): string {
  const word = filter.trim();
  if (!word || (description.includes(filter) && hasWord(description, word))) return description;
  return [filter.endsWith(" ") ? filter.slice(0, -1) : filter, description].filter(Boolean).join(" ");
}

function fieldText(field: TaskField, value: string, format: TaskFormat): string {
  if (format === "dataview") return `  [${field}:: ${value}]`;
  return field === "priority" && isPriority(value) ? ` ${PRIORITIES[value]}` : ` ${FIELDS[field].signs[0]} ${value}`;
}

/** All that follows a task's description. */
export function fieldsText(values: TaskValues, format: TaskFormat): string {
  const fields = ORDER.map((field) => (values[field] ? fieldText(field, values[field], format) : ""));
  return fields.join("") + (values.blockId ? ` ^${values.blockId}` : "");
}
