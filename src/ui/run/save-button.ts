import { html, nothing, type TemplateResult } from "lit";
import { isCanvas, isNote, nameOf } from "../../base/paths";
import type { Preview } from "../../engine/runs";
import { breakable } from "../shell/breakable";
import { isNarrow } from "../shell/screen";
import { counted } from "../words";
import type { FormRun } from "./form-run";
import { shownChanges } from "./preview";

/** About what two lines of the button hold. The preview has the whole path. */
const LONGEST_PATH = 56;

function shortened(path: string): string {
  if (path.length <= LONGEST_PATH) return path;
  const name = nameOf(path);
  if (name.length <= LONGEST_PATH) return `…/${name}`;
  return `${[...name].slice(0, LONGEST_PATH).join("").replace(/ \S*$/, "")} …`;
}

function destinationOf(preview: Preview | undefined): string | undefined {
  const paths = shownChanges(preview).map(({ path }) => path);
  const path = paths.find((each) => isNote(each) || isCanvas(each)) ?? paths[0];
  if (path === undefined || preview?.problem) return undefined;
  return `to ${shortened(path.replace(/\.md$/i, ""))}${paths.length > 1 ? ` and ${counted(paths.length - 1, "other file")}` : ""}`;
}

/** Where the preview is out of sight, Save says where it writes. Its name stays "Save". */
export function saveButton(run: FormRun, isPrimary: boolean, save: (event: Event) => void): TemplateResult {
  const destination = isNarrow.value && isPrimary ? destinationOf(run.preview) : undefined;
  const { preview } = run;
  // The first questions of the code are about to appear, and would move the button from under the pointer.
  const isWorking = run.busy || !preview || (preview.canTry === true && run.awaitsQuestions);
  return html`<button
    type="button"
    class="save ${isPrimary ? "primary" : ""}"
    aria-describedby=${destination ? "destination" : nothing}
    ?disabled=${isWorking}
    @click=${save}
  >
    Save ${destination ? html`<small id="destination" aria-hidden="true">${breakable(destination)}</small>` : nothing}
  </button>`;
}
