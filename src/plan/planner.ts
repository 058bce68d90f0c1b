import { textOf } from "../base/json";
import { quoted } from "../base/refusal";
import type { Form } from "../form/form";
import type { Field } from "../format/input";
import { checkPresettable, isSkipKey } from "../format/input-keys";
import { useDateLocale } from "../format/use-locale";
import type { CodeUnit } from "../scripts/host/code-unit";
import { readChoice } from "../settings/choice";
import { choiceWithId } from "../settings/choice-list";
import { Overlay, type Plan } from "../vault/overlay";
import type { VaultReader } from "../vault/reader";
import { planAttachments } from "./attachments";
import type { Mode } from "./mode";
import { PreviewMode } from "./preview-mode";
import type { Outcome, RunRequest } from "./request";
import type { Run, Services, Uses } from "./run";
import type { SaveMode } from "./save-mode";
import { startRun } from "./start-run";

export interface Planned {
  plan: Plan;
  outcome: Outcome;
}

export interface Previewed extends Planned {
  fields: Field[];
  /** Why the plan cannot be saved. With code still to run, only the form's own problems count. */
  problem?: { message: string; key?: string };
  warnings: string[];
  /** All the code that the run is known to need. */
  code: CodeUnit[];
  /** The plan is only a sketch: saving must execute code first. */
  awaitsCode: boolean;
}

function fieldsOf(form: Form, multilineInput: boolean): Field[] {
  const shown = form.ordered().filter(({ input, deferred }) => !deferred || form.hasAnswer(input));
  return shown.map(({ input, stage }) => {
    const field = form.fieldOf(input);
    const wantsRoom = textOf(field.value).includes("\n") || (multilineInput && stage === "content");
    return field.widget === "text" && wantsRoom ? { ...field, widget: "textarea" } : field;
  });
}

function sharedTextWarnings({ report, files }: Uses<"report" | "files">, { shared, presets }: RunRequest): string[] {
  if (!shared || !textOf(presets.value).trim()) return [];
  const address = textOf(presets.url);
  const written = files.written().map(({ after }) => new TextDecoder().decode(after?.subarray(-1e6)));
  return [
    ...(report.usesSharedText
      ? []
      : ["This choice has no {{VALUE}} or {{SELECTED}}, so it leaves the shared text out."]),
    ...(!address || written.some((text) => text.includes(address))
      ? []
      : [`This choice leaves out the address, ${quoted(address)}.`]),
  ];
}

async function pass(
  request: RunRequest,
  services: Services,
  reader: VaultReader,
  mode: Mode,
  shown = new Set<string>(),
): Promise<Run> {
  await useDateLocale(services.settings.preferences.dateLocale);
  const run = startRun(request, services, new Overlay(reader), mode, shown);
  const { settings, files, editor, report } = run;
  await mode.attempt(async () => {
    checkPresettable(Object.keys(request.presets));
    await run.runChoice(
      request.choice === undefined ? choiceWithId(settings.choices, request.choiceId) : readChoice(request.choice),
    );
    await run.settle();
    await planAttachments(run, report.outcome.path ?? "");
    // A run that wrote into the note that the user came from leads back there.
    const touchesCurrent = files.written().some(({ path }) => path === request.current?.path);
    if (touchesCurrent && editor.path !== undefined)
      report.outcome.open ??= { path: editor.path, offset: (await editor.state())?.to };
  });
  return run;
}

/** Works out a request's form and what it would write. It has no effect, executes no code and asks nothing. */
export async function planPreview(request: RunRequest, services: Services, reader: VaultReader): Promise<Previewed> {
  const mode = new PreviewMode();
  const run = await pass(request, services, reader, mode);
  const { problem, awaitsCode } = mode;
  const fields = fieldsOf(run.form, services.settings.preferences.multilineInput);
  const faulty = fields.find((field) => field.problem);
  const isCertain = !awaitsCode || isSkipKey(problem?.key ?? "");
  const known = problem && isCertain ? { message: problem.message, key: problem.key } : undefined;
  return {
    fields,
    plan: run.files.plan(),
    outcome: run.report.outcome,
    problem: faulty?.problem ? { message: faulty.problem, key: faulty.key } : known,
    warnings: [...run.report.warnings, ...(problem || awaitsCode ? [] : sharedTextWarnings(run, request))],
    code: [...mode.code.values()],
    awaitsCode,
  };
}

/** Plans a request with its code running. `shown` are the fields of its preview, which are not asked again. */
export async function planWithCode(
  request: RunRequest,
  services: Services,
  reader: VaultReader,
  mode: SaveMode,
  shown: Field[],
): Promise<Planned> {
  const { files, report } = await pass(request, services, reader, mode, new Set(shown.map(({ key }) => key)));
  return { plan: files.plan(), outcome: report.outcome };
}
