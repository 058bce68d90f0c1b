import { html, nothing, type TemplateResult } from "lit";
import { FileText, X } from "lucide";
import { titleOf } from "../../base/paths";
import { go } from "../actions/navigation";
import { icon, iconButton } from "../icon";
import { currentNote } from "../state/current-note";

/** Names the current note, if there is one, with a way back to it and a way to close it. */
export function currentNoteBar(onClose: () => void): TemplateResult | typeof nothing {
  const current = currentNote.value;
  if (!current) return nothing;
  const close = (): void => {
    currentNote.value = undefined;
    onClose();
  };
  return html`
    <div class="current">
      <button class="quiet" @click=${() => go({ view: "note", path: current.path })}>
        ${icon(FileText)}<span
          >Current note:
          <strong>${titleOf(current.path)}</strong
          >${current.cursor?.from === current.cursor?.to ? "" : ", with a selection"}</span
        >
      </button>
      ${iconButton(X, "Close the current note", close)}
    </div>
  `;
}
