import { html, type TemplateResult } from "lit";
import type { Passage } from "../../waiting/draft-text";

async function copy(text: string, button: HTMLElement): Promise<void> {
  const copied = await navigator.clipboard.writeText(text).then(
    () => true,
    () => false,
  );
  const passage = button.closest(".passage");
  if (!copied) passage?.querySelector("textarea")?.select();
  const result = passage?.querySelector("[aria-live]");
  if (result) result.textContent = copied ? "Copied" : "Selected, for you to copy";
}

/** Text that can be read and copied, but not changed. */
export function renderPassages(passages: Passage[]): TemplateResult[] {
  return passages.map(
    ({ label, text }) => html`
      <div class="passage">
        <div class="beside">
          <strong class="grow" dir="auto">${label}</strong>
          <small aria-live="polite"></small>
          <button
            type="button"
            class="quiet"
            aria-label="Copy ${label}"
            @click=${(event: Event) => copy(text, event.target as HTMLElement)}
          >
            Copy
          </button>
        </div>
        <textarea readonly dir="auto" aria-label="Kept text: ${label}" .value=${text}></textarea>
      </div>
    `,
  );
}
