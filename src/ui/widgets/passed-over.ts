import { html, type TemplateResult } from "lit";
import { fold, isNote, titleOf } from "../../base/paths";
import type { Option } from "../../format/answer";
import { sideButton } from "./side-button";

// A picker that takes new values keeps half a name as it is typed. The match that it had highlighted stays at hand.

/** The highlighted row, unless it stands for just the typed text. */
export function matchBesides(typed: string, row: Option | undefined): Option | undefined {
  const names = row ? [row.value, row.label ?? "", isNote(row.value) ? titleOf(row.value) : ""] : [];
  return names.some((name) => fold(name) === fold(typed.trim())) ? undefined : row;
}

export function matchButton({ value, label }: Option, take: () => void): TemplateResult {
  const name = value.startsWith("[[") ? value : (label ?? value);
  return html`<span class="passed-over">${sideButton(html`<span>Use <bdi>${name}</bdi>?</span>`, take)}</span>`;
}
