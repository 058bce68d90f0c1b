import { html, type TemplateResult } from "lit";

function withWholeDates(text: string): (string | TemplateResult)[] {
  return text
    .split(/(\d{4}-\d\d-\d\d)/)
    .map((part, index) => (index % 2 ? html`<span class="unbroken">${part}</span>` : part));
}

/** Text in which a line may also end after a slash, so that a long path is not broken within a name or a date. */
export function breakable(text: string): TemplateResult {
  return html`${text.split(/(?<=\/)(?!\/)/).map((part, index) => html`${index > 0 ? html`<wbr />` : ""}${withWholeDates(part)}`)}`;
}
