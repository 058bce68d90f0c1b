import { html, type TemplateResult } from "lit";
import { Info, TriangleAlert } from "lucide";
import type { Preview } from "../../engine/runs";
import { icon } from "../icon";
import { breakable } from "../shell/breakable";
import { ownProblem } from "./field-list";

export interface Remark {
  text: string;
  tone: "danger" | "caution" | "plain";
}

/** What there is to say about a preview, without what a field says and what is `said` elsewhere on the screen. */
export function remarksOn(preview: Preview | undefined, said: (string | undefined)[] = []): Remark[] {
  if (!preview) return [];
  const { fields, problem, warnings, notices, awaitsCode, awaitsIndex } = preview;
  const plain = [
    ...(awaitsCode
      ? ["Code runs when you save, so this preview is not complete. “…” stands for what it will add."]
      : []),
    ...(awaitsIndex ? ["Inlet is still reading your notes, so this may change. Save waits for what it needs."] : []),
    ...notices,
  ];
  const all: Remark[] = [
    ...(problem ? [{ text: problem.message, tone: problem.key ? "plain" : "danger" } as const] : []),
    ...warnings.map((text): Remark => ({ text, tone: "caution" })),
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
