import { fingerprint } from "../base/fingerprint";
import { own } from "../base/json";
import type { Answers } from "../format/answer";
import type { Field, Input } from "../format/input";
import { askedKey, putBackKey } from "../format/input-keys";
import type { Prompt } from "./questions";

/** A question that a run has put while its code ran, as a field of the form. */
export interface AskedField {
  field: Field;
  /** The keys of the form's own fields that the run had come to. */
  above: string[];
  before: string | undefined;
}

export interface AskedKey {
  key: string;
  /** It is the same for the repeats of one question. */
  series: string;
}

/**
 * Gives each question of one pass the key that it has in every pass. A question is its place in the code, its wording
 * and its options, so an answer never reaches another. A loop's repeats are numbered.
 */
export class AskedKeys {
  private readonly counts = new Map<string, number>();

  next({ site, title, text }: Prompt, { key, label, options }: Input): AskedKey {
    const series = fingerprint(JSON.stringify([site, title, text, key, label, options]));
    const count = (this.counts.get(series) ?? 0) + 1;
    this.counts.set(series, count);
    return { series, key: askedKey(`${series}.${count}`, options !== undefined) };
  }
}

/** What a form's answers hold for the question with `key`, under the key that its own input has. */
export function answersTo(input: Input, key: string, answers: Answers): Answers {
  const [answer, words] = [own(answers, key), own(answers, putBackKey(key))];
  return {
    ...(answer !== undefined && { [input.key]: answer }),
    ...(words !== undefined && { [putBackKey(input.key)]: words }),
  };
}

/** A form's own fields with the asked ones among them, each where the run came to it. */
export function withAsked(fields: Field[], asked: AskedField[]): Field[] {
  const indexOf = new Map(fields.map(({ key }, index) => [key, index]));
  let place = 0;
  const places = asked.map(({ above, before }) => {
    const below = Math.max(0, ...above.map((key) => (indexOf.get(key) ?? -1) + 1));
    return (place = Math.max(place, Math.min(below, indexOf.get(before ?? "") ?? below)));
  });
  const askedAt = (index: number): Field[] => asked.filter((_, at) => places[at] === index).map(({ field }) => field);
  return [...fields.flatMap((field, index) => [...askedAt(index), field]), ...askedAt(fields.length)];
}
