import moment from "moment";
import { textOf } from "../base/json";
import { quoted, Refusal } from "../base/refusal";
import type { Field } from "../format/input";
import { DATE_LOCALES } from "../format/locales";
import { Overlay, type Plan } from "../vault/overlay";
import type { VaultReader } from "../vault/reader";
import { runChoice, usableChoice } from "./macro/steps";
import { planAttachments } from "./attachments";
import { editorState } from "./current-note";
import type { CodeUnit, Outcome, RunRequest } from "./request";
import { type Live, Run, RunState, type Services } from "./run";
import { type Choice, readChoice } from "../settings/choice";

export interface Planned {
  fields: Field[];
  plan: Plan;
  outcome: Outcome;
  /** Why the plan cannot be saved. With code still to run, only the form's own problems count. */
  problem?: { message: string; key?: string };
  warnings: string[];
  /** All the code that the run is known to need. */
  code: CodeUnit[];
  /** The plan is only a sketch: saving must execute code first. */
  awaitsCode: boolean;
}

function choiceOf({ request, settings }: Run): Choice {
  if (request.choice !== undefined) return readChoice(request.choice);
  return usableChoice(
    settings.choices.find(({ id }) => id === request.choiceId),
    request.choiceId,
  );
}

async function useLocale(locale: string): Promise<void> {
  if (locale !== "en") await import("../format/locale-data");
  moment.locale(DATE_LOCALES.includes(locale) ? locale : "en");
}

function fieldsOf({ form, settings }: Run): Field[] {
  const shown = form.ordered().filter(({ input, deferred }) => !deferred || form.hasAnswer(input));
  return shown.map(({ input, stage }) => {
    const field = form.fieldOf(input);
    const wantsRoom =
      textOf(field.value).includes("\n") || (settings.preferences.multilineInput && stage === "content");
    return field.widget === "text" && wantsRoom ? { ...field, widget: "textarea" } : field;
  });
}

function sharedTextWarnings({ request, state, files }: Run): string[] {
  if (!request.shared || state.problem || state.awaitsCode || !textOf(request.presets.value).trim()) return [];
  const address = textOf(request.presets.url);
  const written = files.written().map(({ after }) => new TextDecoder().decode(after?.subarray(-1e6)));
  return [
    ...(state.usesSharedText
      ? []
      : ["This choice has no {{VALUE}} or {{SELECTED}}, so it leaves the shared text out."]),
    ...(!address || written.some((text) => text.includes(address))
      ? []
      : [`This choice leaves out the address, ${quoted(address)}.`]),
  ];
}

/** Works out what a run would write. Without `live` it has no effect, executes no code and asks nothing. */
export async function planRun(
  request: RunRequest,
  services: Services,
  reader: VaultReader,
  live?: Live,
): Promise<Planned> {
  await useLocale(services.settings.preferences.dateLocale);
  const state = new RunState(request);
  const run = new Run(request, services, new Overlay(reader), state, live);
  await run.attempt(async () => {
    const reserved = Object.keys(request.presets).find((key) =>
      /^__qa\.(?!captureTargetFilePath$|currentNote$|folder$|heading$)/.test(key),
    );
    if (reserved) throw new Refusal(`The name ${quoted(reserved)} is reserved, so it cannot be preset.`);
    await runChoice(run, choiceOf(run));
    await live?.interpreter.settle(run);
    await planAttachments(run, state.outcome.path ?? "");
    // A run that wrote into the note that the user came from leads back there.
    const touchesCurrent = run.files.written().some(({ path }) => path === request.current?.path);
    if (touchesCurrent && state.current)
      state.outcome.open ??= { path: state.current.path, offset: (await editorState(run))?.to };
  });
  const fields = fieldsOf(run);
  const faulty = live ? undefined : fields.find(({ problem }) => problem);
  const isCertain = !state.awaitsCode || state.problem?.key?.startsWith("__qa.skip");
  const known = state.problem && isCertain ? { message: state.problem.message, key: state.problem.key } : undefined;
  return {
    fields,
    plan: run.files.plan(),
    outcome: state.outcome,
    problem: faulty?.problem ? { message: faulty.problem, key: faulty.key } : known,
    warnings: [...state.warnings, ...sharedTextWarnings(run)],
    code: [...state.code.values()],
    awaitsCode: state.awaitsCode,
  };
}
