import type { Preview } from "../../engine/runs";
import { type Answers, isBlankAnswer } from "../../format/answer";
import { isAskedKey } from "../../format/input-keys";

/**
 * The keys of the code's questions that Save takes as they are shown. None if the user has touched none of them, or
 * the code failed on what they hold: then Save asks them one by one.
 */
export function acceptedKeys(preview: Preview | undefined, answers: Answers, isConfirmed: boolean): string[] {
  const keys = (preview?.fields ?? []).map(({ key }) => key).filter(isAskedKey);
  const isTouched = isConfirmed || keys.some((key) => Object.hasOwn(answers, key));
  return isTouched && !preview?.halt?.isFault ? keys : [];
}

/** Whether an Enter in a field takes the default of one of the code's questions, which counts as touching it. */
export function confirmsDefault({ fields }: Preview, fromKey: string | undefined): boolean {
  return fields.some(({ key, value }) => key === fromKey && isAskedKey(key) && !isBlankAnswer(value));
}
