import { html, type TemplateResult } from "lit";
import { repeat } from "lit/directives/repeat.js";
import { Paperclip, X } from "lucide";
import type { Attachment } from "../../plan/request";
import { reporting } from "../element";
import { chooseFiles } from "../files";
import { icon, iconButton } from "../icon";
import { fileSize } from "../words";
import type { FormRun } from "./form-run";
import "./thumbnail";

export function attachmentList(run: FormRun): TemplateResult {
  const all = run.request.attachments ?? [];
  const remove = (id: string, event: Event): void => {
    (event.target as Element).closest(".attachments")?.querySelector<HTMLElement>(":scope > button")?.focus();
    run.change({ attachments: all.filter((each) => each.id !== id) });
  };
  const card = ({ id, name, blob }: Attachment): TemplateResult =>
    html`<div class="attachment">
      <inlet-thumbnail .blob=${blob} .name=${name}></inlet-thumbnail>
      <span class="grow"><strong dir="auto">${name}</strong> <small>${fileSize(blob.size)}</small></span>
      ${iconButton(X, `Remove ${name}`, (event) => remove(id, event))}
    </div>`;
  return html`
    <div class="attachments">
      ${repeat(all, ({ id }) => id, card)}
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
