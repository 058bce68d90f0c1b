import { messageOf, quoted } from "../../base/refusal";
import type { Saved } from "../../engine/runs";
import type { ChoiceSummary } from "../../engine/vault-view";
import { isBlankAnswer } from "../../format/answer";
import { go } from "../actions/navigation";
import { dropThought, giveBack, markInUse, type TakenThought, takeThought } from "../actions/thought";
import { engine } from "../bridge";
import type { RunStart } from "../routes";
import { noticeOfSave, routeAfter } from "../run/announce";
import { FormRun, type Refused } from "../run/form-run";
import { newRequest } from "../run/previewer";
import { currentNote } from "../state/current-note";
import { dismissNotice, showNotice, shownNotice } from "../state/notices";
import { currentRoute } from "../state/route";
import { thought } from "../state/thought";
import { activeVaultId, vaultRevision } from "../state/vault";
import { excerpt } from "../words";
import { hasOpenQuestion, presetsFor } from "./placing";

/** Texts are saved one after the other, in the order in which they were entered. */
let queue: Promise<void> = Promise.resolve();
let waitingCount = 0;
/** The texts that were kept as drafts since the queue was last empty. A later "Saved" must not hide that. */
let unsaved: string[] = [];

/** Whether another screen can open without taking the keys from under the user's hands. */
function isUserWaiting(): boolean {
  return currentRoute.value.view === "launcher" && !thought.value.trim() && waitingCount === 1;
}

function noteUnsaved(text: string): string {
  const remark = `${quoted(excerpt(text))} is not saved yet, and is kept as a draft.`;
  unsaved.push(remark);
  return remark;
}

async function startFor(choice: ChoiceSummary, text: string, isUnseen: boolean): Promise<RunStart> {
  const request = { ...newRequest(choice.id), now: Date.now(), current: currentNote.value };
  const { fields, problem } = await engine.preview(request, true);
  const presets = presetsFor(text, fields, isUnseen);
  if (presets) return { choiceId: choice.id, presets };
  throw new Error(
    problem && fields.length === 0 ? problem.message : `${quoted(choice.name)} asks for no text. Pick another choice.`,
  );
}

/** Saves a form that nobody sees, unless it has to be seen. Code that comes to a question is stopped. */
async function saveUnseen(run: FormRun): Promise<Saved | undefined> {
  const { preview } = run;
  if (!preview || run.restored || preview.problem || preview.toAllow.length > 0 || hasOpenQuestion(preview.fields))
    return undefined;
  return run.save();
}

/** What stops the save, unless that is only an answer that is still to be given. */
function refusalOf({ refused, preview }: FormRun): Refused | undefined {
  const { problem, fields = [] } = preview ?? {};
  return (
    refused ?? (fields.some(({ key, value }) => key === problem?.key && isBlankAnswer(value)) ? undefined : problem)
  );
}

async function tellOfSave(saved: Saved, text: string, run: FormRun): Promise<void> {
  const notice = await noticeOfSave(saved, { entered: { thought: text } }, run.leftOver);
  notice.details?.push(...unsaved);
  const route = isUserWaiting() ? routeAfter(saved) : undefined;
  if (route) go(route, { notice });
  else showNotice(notice);
}

async function send(choice: ChoiceSummary, taken: TakenThought, savesAtOnce: boolean): Promise<void> {
  const text = taken.text.trim();
  const start = await startFor(choice, text, savesAtOnce);
  if (taken.vaultId !== activeVaultId.value) return void giveBack(taken);
  let hasAsked = false;
  const run: FormRun = new FormRun(start, () => {
    if (!(run.midRun.question ?? run.midRun.toAllow)) return;
    hasAsked = true;
    engine.stop().catch(() => undefined);
    // The question can be ended only once it waits for its answer.
    queueMicrotask(() => run.midRun.end());
  });
  await run.open();
  const { draftId = "" } = run;
  markInUse(draftId, true);
  try {
    await run.keepDraft();
    if (!run.draftFailed) await dropThought(taken);
    const saved = savesAtOnce ? await saveUnseen(run) : undefined;
    if (saved) {
      await dropThought(taken);
      return await tellOfSave(saved, text, run);
    }
    const refused = savesAtOnce && !hasAsked ? refusalOf(run) : undefined;
    const showsForm = savesAtOnce ? isUserWaiting() : currentRoute.value.view === "launcher";
    if (showsForm) return go({ view: "run", start: { ...start, refused } });
    if (run.draftFailed) giveBack(taken);
    showNotice({
      text: refused?.message ?? `${quoted(choice.name)} needs more from you.`,
      details: [noteUnsaved(text)],
      failed: true,
    });
  } finally {
    markInUse(draftId, false);
    await run.leave();
    vaultRevision.value++;
  }
}

/**
 * Hands the launcher's text to a choice, and empties the field at once. The choice's form opens with the text, unless
 * it `savesAtOnce` and can. At every moment a draft holds the text.
 */
export function sendThought(choice: ChoiceSummary, savesAtOnce: boolean): void {
  const taken = takeThought();
  // The last save's "Saved" must not be read as this one's.
  if (waitingCount === 0 && shownNotice.value) dismissNotice();
  waitingCount++;
  queue = queue
    .then(() => send(choice, taken, savesAtOnce))
    .catch((error: unknown) => {
      const details = giveBack(taken) ? [] : [noteUnsaved(taken.text)];
      showNotice({ text: messageOf(error), details, failed: true });
    })
    .finally(() => {
      if (--waitingCount === 0) unsaved = [];
    });
}

/** Resolves once the texts that have been sent so far are saved or refused. */
export function thoughtsSent(): Promise<void> {
  return queue;
}
