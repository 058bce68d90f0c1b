import { type Json, textOf } from "../../base/json";
import { Refusal } from "../../base/refusal";
import type { Stage } from "../../form/stages";
import type { PlainExpression, Scope } from "../../format/expressions/compile";
import type { Input } from "../../format/input";
import { type Slot, slotOf } from "../../format/pieces";
import type { PlainCall } from "../../format/plain-calls";
import type { Uses } from "../run";
import { answerValue, inputOfCall } from "./plain-values";

export interface Asking {
  /** The input of each question whose wording is written out. */
  foreseen: (Input | undefined)[];
  /** Tells the other questions from those of any other tag. */
  place: string;
  stage: Stage;
}

/** Interrupts an expression at a question that has yet to be put. */
class Unanswered extends Refusal {
  constructor(
    readonly index: number,
    readonly args: unknown[],
  ) {
    super("");
  }
}

/** A suggester gives its items as they are, which need not be text. */
function returnedBy({ name, args: [, items] }: PlainCall, { value, text }: Slot): unknown {
  const itemOf = (picked: Json): Json | undefined =>
    (Array.isArray(items) ? items : []).find((item) => textOf(item) === textOf(picked));
  if (name === "system.multi_suggester") return [value].flat().flatMap((picked) => [itemOf(picked) ?? []].flat());
  return name === "system.suggester" ? (itemOf(value) ?? null) : text;
}

/** Evaluates an expression, anew after each question that it comes to. */
export async function expressionValue(
  run: Uses<"questions">,
  expression: PlainExpression,
  scope: Omit<Scope, "answer">,
  { foreseen, place, stage }: Asking,
): Promise<Slot> {
  const answers = new Map<number, { slot: Slot; call: PlainCall }>();
  const answer = (index: number, args: unknown[]): unknown => {
    const known = answers.get(index);
    if (!known) throw new Unanswered(index, args);
    return returnedBy(known.call, known.slot);
  };
  for (;;) {
    const last = [...answers.values()].at(-1)?.slot;
    try {
      const text = expression.print({ ...scope, answer });
      return last?.text === text ? last : { ...slotOf(text, "computed"), key: last?.key };
    } catch (error) {
      // It is most likely the answer that the expression could not work with.
      if (!(error instanceof Unanswered))
        throw error instanceof Refusal ? new Refusal(error.message, last?.key) : error;
      const { index, args } = error;
      const call = { name: expression.questions[index]?.name ?? "", args: JSON.parse(JSON.stringify(args)) as Json[] };
      const input = inputOfCall(call, index + 1);
      if (!input) throw error;
      const { key = `${input.key}${place}:${index}`, aliases = input.aliases } = foreseen[index] ?? {};
      answers.set(index, { call, slot: await answerValue(run, { ...input, key, aliases }, stage) });
    }
  }
}
