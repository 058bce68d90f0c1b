import { own, textOf } from "../../base/json";
import { prepareToRead } from "../../form/readers";
import type { Reading } from "../../format/answer";
import type { Input } from "../../format/input";
import type { Uses } from "../run";

/** What makes an input one that may be left blank, and then leaves a capture in its usual place. */
export const OFFERED_PLACE = { offered: "place", optional: true } satisfies Partial<Input>;

/** The answer that this choice was last saved with in this browser, or "". */
export function rememberedAnswer({ prefilled }: Uses<"prefilled">, key: string): string {
  return textOf(own(prefilled, key));
}

/** What makes an input start with `answer`, and has the browser remember the next. */
export function remembering(answer: string): Partial<Input> {
  return { remembered: true, guessed: true, default: answer };
}

/** Offers an input and reads it. Most are left blank, and then nothing is loaded to read them. */
export async function offeredAnswer(run: Uses<"form" | "mode">, wanted: Input): Promise<Reading> {
  const { input } = run.form.declare(wanted, "place");
  if (run.form.hasAnswer(input)) await prepareToRead([input]);
  const reading = run.form.read(input);
  run.form.countUse(input.key, 1);
  if (reading.problem) run.mode.refuse(reading.problem, input.key);
  return reading;
}
