import { Refusal } from "../../base/refusal";
import { LONGEST_TEXT } from "./operations";

/** Roughly, in characters looked at. */
const MOST_WORK = 20_000_000;
const WORK_OF_A_CALL = 200;

/** What all the expressions of one template may take together. */
export class Budget {
  private printed = 0;
  private work = 0;

  /** Counts an operation on these values. A pattern may be tried at every place of its text. */
  spend(values: unknown[]): void {
    const size = values.reduce<number>(
      (sum, value) => sum + (typeof value === "string" || Array.isArray(value) ? value.length : 0),
      0,
    );
    this.work += WORK_OF_A_CALL + (values.some((value) => value instanceof RegExp) ? size * size : size);
    if (this.work > MOST_WORK) throw new Refusal("The template's expressions together take too much work.");
  }

  print(text: string): string {
    if ((this.printed += text.length) > LONGEST_TEXT)
      throw new Refusal(`The template's expressions together write more than ${LONGEST_TEXT} characters.`);
    return text;
  }
}
