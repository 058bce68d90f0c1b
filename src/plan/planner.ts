import { namesPage } from "../base/addresses";
import { textOf } from "../base/json";
import { quoted } from "../base/refusal";
import { withAsked } from "../form/asked";
import { fieldOfBlankEntry } from "../form/blank-entry";
import type { Form } from "../form/form";
import { toldApart } from "../form/labels";
import { CLIPBOARD_INPUT, type Field } from "../format/input";
import { checkPresettable, isAskedKey, isReserved, isSkipKey } from "../format/input-keys";
import { isBlankAnswer } from "../format/answer";
import { useDateRules } from "../format/use-locale";
import type { CodeUnit } from "../scripts/host/code-unit";
import { readChoice } from "../settings/choice";
import { choiceWithId } from "../settings/choice-list";
import { type Change, Overlay, type Plan } from "../vault/overlay";
import type { VaultReader } from "../vault/reader";
import { planAttachments } from "./attachments";
import { describeCleaning } from "./cleaned-names";
import type { Mode } from "./mode";
import { PreviewMode } from "./preview-mode";
import type { Outcome, RunRequest } from "./request";
import type { Run, Services, Uses } from "./run";
import type { SaveMode } from "./save-mode";
import { type Known, startRun } from "./start-run";
import type { Halt, TrialMode } from "./trial-mode";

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
  /** Code that is still to run may put questions. */
  mayAsk: boolean;
  /** What a pass with code must take over from this one. */
  known: Known;
}

/** A preview with its code run. */
export interface Tried extends Previewed {
  halt: Halt | undefined;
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
  const hasAddress = ({ after }: Change): boolean => {
    const text = new TextDecoder().decode(after?.subarray(-1e6));
    return text.includes(address) || namesPage(text, address);
  };
  return [
    ...(report.usesSharedText
      ? []
      : ["This choice has no {{VALUE}} or {{SELECTED}}, so it leaves the shared text out."]),
    ...(!address || files.written().some(hasAddress)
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
  await useDateRules(services.settings.dateRules);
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
  const certain = problem && isCertain ? { message: problem.message, key: problem.key } : undefined;
  const ofEntry = request.attachments?.length ? [] : fields.filter(({ key }) => run.form.entries.get(key)?.inEntry);
  const leftOut = (): string[] => (request.shared ? sharedTextWarnings(run, request) : linkWarnings(run.form));
  return {
    ...plannedBy(run),
    fields,
    blankTextKey: fieldOfBlankEntry(ofEntry)?.key,
    problem: faulty?.problem ? { message: faulty.problem, key: faulty.key } : certain,
    warnings: [...run.report.warnings, ...(problem || awaitsCode ? [] : leftOut())],
    code: [...mode.code.values()],
    awaitsCode,
    mayAsk:
      [...mode.code.values()].some(({ facts }) => facts.mayAsk) || run.form.ordered().some(({ deferred }) => deferred),
    known: { shown: fields.map(({ key }) => key), names: run.names.all, unnamedKeys: run.form.steps.unnamedKeys },
  };
}

/** A sketch's fields as running the code has found them: with what it computes, and whether their answers are written. */
function triedFields(run: Run, sketched: Field[]): Field[] {
  const found = new Map(fieldsOf(run).map((field) => [field.key, field]));
  return sketched.map((field) => {
    const tried = found.get(field.key);
    if (!tried) return field;
    return field.offered
      ? { ...tried, label: field.label }
      : { ...field, caution: tried.caution, unwritten: tried.unwritten };
  });
}

/** Previews a request with its code running. Only the sketch's own problem stops a save, which runs the code anew. */
export async function planTrial(
  request: RunRequest,
  services: Services,
  reader: VaultReader,
  mode: TrialMode,
  sketch: Previewed,
): Promise<Tried> {
  const run = await pass(request, services, reader, mode, sketch.known);
  const { halt, problem } = mode;
  const own = halt ? sketch.fields : triedFields(run, sketch.fields);
  const fields = withAsked(own, mode.asked);
  if (mode.readsClipboard && !own.some(({ key }) => key === CLIPBOARD_INPUT.key))
    fields.push(run.form.fieldOf(CLIPBOARD_INPUT));
  const isAtField = sketch.problem ?? fields.some((field) => field.problem);
  const planned = plannedBy(run);
  planned.outcome.notices.unshift(...mode.remarks);
  return {
    ...sketch,
    ...planned,
    fields: toldApart(fields),
    warnings: [
      ...new Set([...sketch.warnings, ...run.report.warnings, ...(problem && !isAtField ? [problem.message] : [])]),
    ],
    code: [...new Map([...sketch.code.map((unit) => [unit.hash, unit] as const), ...mode.code]).values()],
    awaitsCode: mode.awaitsCode,
    mayAsk: sketch.mayAsk || mode.asked.length > 0,
    halt,
  };
}

/** Plans a request with its code running. The fields of its preview are not asked again. */
export async function planWithCode(
  request: RunRequest,
  services: Services,
  reader: VaultReader,
  mode: SaveMode,
  { known }: Previewed,
): Promise<Planned> {
  const planned = plannedBy(await pass(request, services, reader, mode, known));
  const isPassedBy = (key: string): boolean =>
    isAskedKey(key) && !isReserved(key) && !mode.reached.has(key) && !isBlankAnswer(request.answers[key]);
  return { ...planned, unwritten: [...planned.unwritten, ...Object.keys(request.answers).filter(isPassedBy)] };
}
