import type { FormRun } from "./form-run";
import type { TypeAhead } from "./type-ahead";

/** How long a Tab waits for the field that code may put next. */
const TAB_WAIT_MS = 400;

function isInField({ target }: Event): boolean {
  return target instanceof Element && target.closest("inlet-field") !== null;
}

/** Waits until the form has the questions of its code. Gives `false` if the user has gone into a field before that. */
export async function untilAsked(run: FormRun, form: HTMLElement, after = Promise.resolve()): Promise<boolean> {
  const done = new AbortController();
  const entered = new Promise<boolean>((resolve) =>
    form.addEventListener("focusin", (event) => isInField(event) && resolve(false), { signal: done.signal }),
  );
  return Promise.race([entered, after.then(() => run.previewed()).then(() => true)]).finally(() => done.abort());
}

/** Keeps a quick Tab from passing a question that the last answer is about to bring. Call it for each keydown. */
export function holdTab(event: KeyboardEvent, run: FormRun, keys: TypeAhead, drawn: () => Promise<unknown>): void {
  if (event.key !== "Tab" || event.shiftKey || !run.awaitsQuestions || !keys.isIdle || !isInField(event)) return;
  keys.hold();
  const patience = new Promise((resolve) => setTimeout(resolve, TAB_WAIT_MS));
  void Promise.race([run.previewed(), patience])
    .then(drawn)
    .then(() => keys.release());
}
