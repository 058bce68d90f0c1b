import { html, nothing, type TemplateResult } from "lit";

/**
 * A button within a widget, for what its box also does by a key. It is no Tab stop, so Tab goes from field to field,
 * and it leaves the focus, and with it a phone's keyboard, as they are. `label` names one that shows only an icon.
 */
export function sideButton(content: TemplateResult | string, onClick: () => void, label?: string): TemplateResult {
  return html`<button
    type="button"
    class=${label ? "quiet square" : "quiet"}
    tabindex="-1"
    aria-label=${label ?? nothing}
    title=${label ?? nothing}
    @mousedown=${(event: Event) => event.preventDefault()}
    @click=${onClick}
  >
    ${content}
  </button>`;
}
