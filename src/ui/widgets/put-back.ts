import { html, type TemplateResult } from "lit";
import { quoted } from "../../base/refusal";
import type { Input } from "../../format/input";

/**
 * Puts the words that a field has taken back into their sentence, or lets it take them again. It is one button in both
 * states, so that it keeps the focus. A click leaves the focus, and with it a phone's keyboard, where they are.
 */
export function putBackButton(
  { words, isPutBack }: NonNullable<Input["taken"]>,
  onPress: (wordsToKeep: string) => void,
): TemplateResult {
  const text = isPutBack ? "Use here" : "Keep as text";
  const name = `${text}: ${quoted(words)}`;
  return html`<button
    type="button"
    class="quiet put-back"
    aria-label=${name}
    title=${name}
    @mousedown=${(event: Event) => event.preventDefault()}
    @click=${() => onPress(isPutBack ? "" : words)}
  >
    ${text}
  </button>`;
}
