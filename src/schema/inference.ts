import { fold } from "../base/paths";
import { answersTo } from "../markdown/field-names";
import type { NoteFacts } from "../markdown/note-facts";
import type { Kind } from "../markdown/value-kinds";
import type { FieldType } from "./field-type";

export const TASKS_FIELD = "file.tasks";
export const HEADINGS_FIELD = "file.headings";

const WORDY_LENGTH = 40;

/** Counts over notes. They only add up, so removing a note is exact and the order of notes does not matter. */
export interface FieldCounts {
  notes: number;
  /** Notes in which the field is a list, or stands more than once. */
  repeatedIn: number;
  hinted: number;
  /** Values that are too long to pick from a list. */
  wordy: number;
  kinds: Partial<Record<Kind, number>>;
}

export function isDerived(name: string): boolean {
  return name === TASKS_FIELD || name === HEADINGS_FIELD;
}

export function inferType(name: string, { kinds, repeatedIn, hinted, wordy }: FieldCounts): FieldType {
  const seen = (Object.keys(kinds) as Kind[]).filter((kind) => kind !== "empty" && kinds[kind]);
  const kind = seen.length === 1 ? seen[0] : undefined;
  const source = isDerived(name) ? "derived" : hinted > 0 && kind ? "hint" : "inferred";
  const base = { repeated: repeatedIn > 0, source } as const;
  if (kind === "html") return { type: "text", rich: "html", ...base };
  if (seen.length === 0 && !base.repeated) return { type: "text", isUnused: true, ...base };
  if (wordy > (kinds.text ?? 0) / 2 && kind === "text" && !base.repeated)
    return { type: "text", isWordy: true, ...base };
  return { type: kind === undefined || kind === "empty" ? "text" : kind, ...base };
}

/** What a map by folded names has for a field: under its own name, else under one that answers to it. */
export function fieldNamed<T>(fields: Map<string, T>, name: string): T | undefined {
  const own = fields.get(fold(name));
  if (own) return own;
  const [other] = [...fields.keys()].filter((key) => answersTo(key, name)).sort();
  return other === undefined ? undefined : fields.get(other);
}

/** The counts of every field over a set of notes, keyed by folded name. */
export class SchemaCounts {
  readonly fields = new Map<string, FieldCounts>();

  /** Counts a note in (`1`) or out (`-1`). */
  count(note: NoteFacts, sign: 1 | -1): void {
    const repeated = new Map<string, boolean>();

    const inlineKeys = new Set<string>();
    for (const { name, text, kind, listed, from, hinted, implied } of note.fields) {
      if (from?.startsWith("code:")) continue;
      const key = fold(name);
      const counts = this.countKind(key, kind, sign);
      if (hinted ?? implied) counts.hinted += sign;
      if (kind === "text" && text.length > WORDY_LENGTH) counts.wordy += sign;
      // Each task has its own fields, so two tasks with a due date do not make `due` a list.

      repeated.set(
        key,
        (repeated.get(key) ?? false) || (listed ?? false) || (from === "inline" && inlineKeys.has(key)),
      );
      if (from === "inline") inlineKeys.add(key);
    }
    for (const [key, kind, count] of [
      [TASKS_FIELD, "checkbox", note.tasks.length],
      [HEADINGS_FIELD, "text", note.headings.length],
    ] as const) {
      if (count === 0) continue;
      this.countKind(key, kind, sign * count);
      repeated.set(key, true);
    }
    for (const [key, isRepeated] of repeated) {
      const counts = this.countsOf(key);
      counts.notes += sign;
      if (isRepeated) counts.repeatedIn += sign;
      if (counts.notes === 0) this.fields.delete(key);
    }
  }

  typeOf(name: string): FieldType | undefined {
    const counts = fieldNamed(this.fields, name);
    return counts && inferType(fold(name), counts);
  }

  private countKind(key: string, kind: Kind, amount: number): FieldCounts {
    const counts = this.countsOf(key);
    counts.kinds[kind] = (counts.kinds[kind] ?? 0) + amount || undefined;
    return counts;
  }

  private countsOf(key: string): FieldCounts {
    let counts = this.fields.get(key);
    if (!counts) this.fields.set(key, (counts = { notes: 0, repeatedIn: 0, hinted: 0, wordy: 0, kinds: {} }));
    return counts;
  }
}
