import { textOf } from "../base/json";
import { quoted } from "../base/refusal";
import { fieldOfBlankEntry } from "../form/blank-entry";
import type { Form } from "../form/form";
import { toldApart } from "../form/labels";
import type { Field } from "../format/input";
import { checkPresettable, isReserved, isSkipKey } from "../format/input-keys";
import { useDateLocale } from "../format/use-locale";
import type { CodeUnit } from "../scripts/host/code-unit";
import { readChoice } from "../settings/choice";
import { choiceWithId } from "../settings/choice-list";
import { Overlay, type Plan } from "../vault/overlay";
import type { VaultReader } from "../vault/reader";
import { planAttachments } from "./attachments";
import { type CleanedName, describeCleaning } from "./cleaned-names";
import type { Mode } from "./mode";
import { PreviewMode } from "./preview-mode";
import type { Outcome, RunRequest } from "./request";
import type { Run, Services, Uses } from "./run";
import type { SaveMode } from "./save-mode";
import { type Known, startRun } from "./start-run";

export interface Planned {
  plan: Plan;
  outcome: Outcome;
  /** The keys of the answers that were given and are not in the plan. */
  unwritten: string[];
}

export interface Previewed extends Planned {
  fields: Field[];
  /** Why the plan cannot be saved. With code still to run, only the form's own problems count. */
  problem?: { message: string; key?: string };
  warnings: string[];
  /** The capture's text is blank. This is the key of the field to fill in. */
  blankTextKey?: string;
  /** All the code that the run is known to need. */
  code: CodeUnit[];
  /** The plan is only a sketch: saving must execute code first. */
  awaitsCode: boolean;
  names: CleanedName[];
}

function fieldsOf({ form, names, settings, mode }: Uses<"form" | "names" | "settings" | "mode">): Field[] {
  const shown = form.ordered().filter(({ input, deferred }) => !deferred || form.hasAnswer(input));
  const fields = shown.map(({ input, stage }): Field => {
    const field = form.fieldOf(input);
    const cleaned = names.all.find(({ key }) => key === field.key);
    if (cleaned && mode.problem?.key !== field.key) field.caution ??= describeCleaning(cleaned);
    // A plan that was refused half way has not come to every answer.
    if (mode.problem) field.unwritten = false;
    if (field.widget === "text" && ["name", "folder", "target"].includes(stage)) field.singleLine = true;
    const wantsRoom = settings.preferences.multilineInput && stage === "content";
    return field.widget === "text" && wantsRoom ? { ...field, widget: "textarea" } : field;
  });
  return toldApart(fields);
}

function plannedBy({ files, report, form, names }: Uses<"files" | "report" | "form" | "names">): Planned {
  const unasked = names.all.filter(({ key }) => key === undefined).map(describeCleaning);
  return {
    plan: files.plan(),
    outcome: { ...report.outcome, notices: [...report.outcome.notices, ...unasked] },
    unwritten: form.ordered().flatMap(({ input }) => (form.isUnwritten(input) ? [input.key] : [])),
  };
}

function linkWarnings(form: Form): string[] {
  return form
    .unclaimedPresets()
    .filter((key) => !isReserved(key))
    .map((key) => `The link's value for ${quoted(key)} is not written, since this choice does not ask for it.`);
}

function sharedTextWarnings({ report, files }: Uses<"report" | "files">, { presets }: RunRequest): string[] {
  if (!textOf(presets.value).trim()) return [];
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
  known: Known,
): Promise<Run> {
  await useDateLocale(services.settings.preferences.dateLocale);
  const run = startRun(request, services, new Overlay(reader), mode, known);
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
  let mode = new PreviewMode();
  let run = await pass(request, services, reader, mode, { shown: [], names: [] });
  // A link may have been written before the name that it leads to was cleaned.
  if (!run.names.isEmpty) {
    mode = new PreviewMode();
    run = await pass(request, services, reader, mode, { shown: [], names: run.names.all });
  }
  const { problem, awaitsCode } = mode;
  const fields = fieldsOf(run);
  const faulty = fields.find((field) => field.problem);
  const isCertain = !awaitsCode || isSkipKey(problem?.key ?? "");
  const known = problem && isCertain ? { message: problem.message, key: problem.key } : undefined;
  const ofEntry = request.attachments?.length ? [] : fields.filter(({ key }) => run.form.entries.get(key)?.inEntry);
  const leftOut = (): string[] => (request.shared ? sharedTextWarnings(run, request) : linkWarnings(run.form));
  return {
    ...plannedBy(run),
    fields,
    blankTextKey: fieldOfBlankEntry(ofEntry)?.key,
    problem: faulty?.problem ? { message: faulty.problem, key: faulty.key } : known,
    warnings: [...run.report.warnings, ...(problem || awaitsCode ? [] : leftOut())],
    code: [...mode.code.values()],
    awaitsCode,
    names: run.names.all,
  };
}

/** Plans a request with its code running. The fields of its preview are not asked again. */
export async function planWithCode(
  request: RunRequest,
  services: Services,
  reader: VaultReader,
  mode: SaveMode,
  { fields, names }: Previewed,
): Promise<Planned> {
  return plannedBy(await pass(request, services, reader, mode, { shown: fields.map(({ key }) => key), names }));
}
