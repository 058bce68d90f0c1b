import { fold } from "../base/paths";
import type { Option } from "../format/answer";
import { answersTo } from "../markdown/field-names";
import type { NoteRecord } from "./note-record";

const MOST = 5;
/** One mention in a long text is chance. One in the title or the keywords is not, nor is one in a short text. */
const ENOUGH = 3;
const SHORT_TEXT = 150;

function wordsOf(text: string): string[] {
  const words = fold(text.replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2")).match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];
  return words.map((word) => (word.length > 3 ? word.replace(/s$/, "") : word));
}

/** A text in which phrases are counted. */
class Phrases {
  readonly length: number;
  private readonly words: Set<string>;
  private readonly text: string;

  constructor(text: string) {
    const words = wordsOf(text);
    this.length = words.length;
    this.words = new Set(words);
    this.text = ` ${words.join("  ")} `;
  }

  count(phrase: string[]): number {
    const joined = phrase.join("  ");
    // These scripts put no spaces between words.
    if (/^[\p{scx=Han}\p{scx=Kana}\p{scx=Hira}\p{sc=Thai}]{2,}$/u.test(joined))
      return this.text.split(joined).length - 1;
    const isTelling = joined.length > 1 && /\p{L}/u.test(joined);
    return isTelling && phrase.every((word) => this.words.has(word)) ? this.text.split(` ${joined} `).length - 1 : 0;
  }
}

/** What a share is about, as far as its words and the vault's other notes from its site tell. */
export class PageClues {
  private readonly labels: Phrases;
  private readonly text: Phrases;

  /** `labels` is its title, description and keywords. */
  constructor(
    labels: string,
    text: string,
    private readonly ofSite: NoteRecord[],
  ) {
    this.labels = new Phrases(labels);
    this.text = new Phrases(text.replace(/https?:\/\/\S+/g, ""));
  }

  /** The values in use for a field that fit best. */
  suggest(field: string, inUse: readonly Option[]): string[] {
    const ofSite = new Map<string, number>();
    for (const { tags, fields } of this.ofSite) {
      const values =
        fold(field) === "tags" ? tags : fields.filter(({ name }) => answersTo(name, field)).map(({ text }) => text);
      for (const value of new Set(values.map(fold))) ofSite.set(value, (ofSite.get(value) ?? 0) + 1);
    }
    const weight = this.text.length < SHORT_TEXT ? ENOUGH : 1;
    const scored = inUse.flatMap(({ value }) => {
      // Of a nested tag or a link with a folder, the last part says the most.
      const phrase = wordsOf(value.replace(/\|.*|^.*\//g, ""));
      const isUsual = (ofSite.get(fold(value)) ?? 0) * 2 >= Math.max(1, this.ofSite.length);
      const inText = Math.min(this.text.count(phrase) * weight, 2 * ENOUGH);
      const score = 2 * ENOUGH * (Number(isUsual) + Math.sign(this.labels.count(phrase))) + inText;
      return score >= ENOUGH ? [{ value, score }] : [];
    });
    return scored
      .sort((one, other) => other.score - one.score)
      .slice(0, MOST)
      .map(({ value }) => value);
  }
}
