import { html, type TemplateResult } from "lit";
import { Info, TriangleAlert } from "lucide";
import type { Preview } from "../../engine/runs";
import { isBlankAnswer } from "../../format/answer";
import type { Field } from "../../format/input";
import { icon } from "../icon";
import { breakable } from "../shell/breakable";
import { ownProblem } from "./field-list";

export interface Remark {
  text: string;
  tone: "danger" | "caution" | "plain";
}

function remarksOnCode({ fields, awaitsCode, canTry, halt }: Preview): Remark[] {
  const isBlank = ({ value, offered, optional, isDialog }: Field): boolean =>
    !offered && (!optional || Boolean(isDialog)) && isBlankAnswer(value);
  if (halt) {
    // Code often fails only for want of an answer.
    const tone = halt.isFault && !fields.some(isBlank) ? "caution" : "plain";
    const next = halt.isFault ? "" : " The rest runs when you save.";
    return [{ text: `The preview stops here. ${halt.reason}${next}`, tone }];
  }
  if (!awaitsCode) return [];
  const text = canTry
    ? "The code is running. “…” stands for what it will add."
    : "The code runs once it is allowed, so this preview is not complete. “…” stands for what it will add.";
  return [{ text, tone: "plain" }];
}

/** What there is to say about a preview, without what a field says and what is `said` elsewhere on the screen. */
export function remarksOn(preview: Preview | undefined, said: (string | undefined)[] = []): Remark[] {
  if (!preview) return [];
  const { fields, problem, warnings, notices, awaitsIndex } = preview;
  const plain = [
    ...(awaitsIndex ? ["Inlet is still reading your notes, so this may change. Save waits for what it needs."] : []),
    ...notices,
  ];
  const all: Remark[] = [
    ...(problem ? [{ text: problem.message, tone: problem.key ? "plain" : "danger" } as const] : []),
    ...warnings.map((text): Remark => ({ text, tone: "caution" })),
    ...remarksOnCode(preview),
    ...plain.map((text): Remark => ({ text, tone: "plain" })),
  ];
  const known = new Set([...said, ...fields.map((field) => ownProblem(field) ?? field.caution)]);
  return all.filter(({ text }) => !known.has(text) && known.add(text));
}

export function renderRemark({ text, tone }: Remark): TemplateResult {
  return html`<div class="banner ${tone === "plain" ? "" : tone}">
    ${icon(tone === "plain" ? Info : TriangleAlert)}
    <p>${breakable(text)}</p>
  </div>`;
}
