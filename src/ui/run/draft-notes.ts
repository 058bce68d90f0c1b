import { html, nothing, type TemplateResult } from "lit";
import type { OwnedDraft } from "../../waiting/draft-owners";
import { passagesOfAnswers } from "../../waiting/draft-text";
import "../drafts/draft-list";
import { renderPassages } from "../drafts/passages";
import type { FormRun } from "./form-run";

/** Below a form's fields: the answers that it has no field for, and the choice's other drafts. */
export function draftNotes(run: FormRun): TemplateResult {
  const { strays } = run;
  const passages = passagesOfAnswers(strays, run.content.labels);
  const offers = ({ draft, owner }: OwnedDraft): boolean =>
    draft.kind === "run" &&
    draft.choiceId === run.request.choiceId &&
    ![run.draftId, run.start.linkDraftId].includes(draft.id) &&
    owner !== "another tab";
  const discard = (event: Event): void => {
    (event.target as Element).closest("main")?.focus({ preventScroll: true });
    run.change({
      answers: { ...run.request.answers, ...Object.fromEntries(Object.keys(strays).map((key) => [key, ""])) },
    });
  };
  return html`
    ${
      passages.length > 0
        ? html`<div class="banner caution">
            <p>The form no longer asks for this, so it is not written. It stays as a draft.</p>
            <button type="button" @click=${discard}>Discard this text</button>
            <div class="passages">${renderPassages(passages)}</div>
          </div>`
        : nothing
    }
    ${run.share ? nothing : html`<inlet-drafts heading="Earlier drafts" .offers=${offers}></inlet-drafts>`}
  `;
}
