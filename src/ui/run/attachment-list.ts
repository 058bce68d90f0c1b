import { html, type TemplateResult } from "lit";
import { Paperclip, X } from "lucide";
import { reporting } from "../element";
import { chooseFiles } from "../files";
import { icon, iconButton } from "../icon";
import { fileSize } from "../words";
import type { FormRun } from "./form-run";

export function attachmentList(run: FormRun): TemplateResult {
  const all = run.request.attachments ?? [];
  const remove = (id: string, event: Event): void => {
    (event.target as Element).closest(".attachments")?.querySelector<HTMLElement>(":scope > button")?.focus();
    run.change({ attachments: all.filter((each) => each.id !== id) });
  };
  return html`
    <div class="attachments">
      ${all.map(({ id, name, blob }) => html`<span class="chip"><span>${name} · ${fileSize(blob.size)}</span>${iconButton(X, `Remove ${name}`, (event) => remove(id, event))}</span>`)}
      <button
        type="button"
        class="quiet"
        @click=${reporting(async () => run.attach(await chooseFiles("", true), "value"))}
      >
        ${icon(Paperclip)}Attach files
      </button>
    </div>
  `;
}
