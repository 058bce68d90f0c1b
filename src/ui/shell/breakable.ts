import { html, type TemplateResult } from "lit";

/** Text in which a line may also end after a slash, so that a long path is not broken within a name. */
export function breakable(text: string): TemplateResult {
  return html`${text.split(/(?<=\/)(?!\/)/).map((part, index) => (index > 0 ? html`<wbr />${part}` : part))}`;
}
