import { textOf } from "../base/json";
import { seededRandom } from "../base/random";
import { Form } from "../form/form";
import { PageAnswers } from "../form/page-answers";
import { Questions } from "../form/questions";
import { readersFor } from "../form/readers";
import { Steps, type UnnamedKeys } from "../form/steps";
import { isDayFirst } from "../format/dates";
import { resolveType } from "../schema/authority";
import type { Host } from "../scripts/host/interpreter";
import { WrittenTokens } from "../scripts/host/written-tokens";
import type { Overlay } from "../vault/overlay";
import { type CleanedName, CleanedNames } from "./cleaned-names";
import { hostFor } from "./code/script-calls";
import { declareTree } from "./declare";
import { Editor } from "./editor";
import { withDeclaredTypes } from "./entry-types";
import { evaluateTree } from "./evaluate";
import { guidedShare } from "./guided-share";
import type { Mode } from "./mode";
import { NoteClasses } from "./note-classes";
import { PreviewMode } from "./preview-mode";
import { Report } from "./report";
import type { RunRequest } from "./request";
import type { Run, RunParts, Services } from "./run";
import { runChoice } from "./run-choice";

/** What an earlier pass over the same request has found. */
export interface Known {
  /** The keys of the inputs that the user has seen in the form. */
  shown: string[];
  names: CleanedName[];
  unnamedKeys?: UnnamedKeys;
}

function selectionOf({ shared, answers, presets, current }: RunRequest): string {
  if (shared) return textOf(answers.value ?? presets.value);
  return current?.cursor?.text.slice(current.cursor.from, current.cursor.to) ?? "";
}

function partsFor(request: RunRequest, services: Services, files: Overlay, mode: Mode, known: Known): RunParts {
  const { settings, index } = services;
  const { dateAliases, dateLocale, multilineFields } = settings.preferences;
  const locale = dateLocale === "en" ? request.locale : dateLocale;
  const now = new Date(request.now);
  const readers = readersFor(locale, { now, aliases: dateAliases, locale: dateLocale, dayFirst: isDayFirst(locale) });
  const page = request.page && new PageAnswers(request.page, request.presets);
  const form = new Form(request.presets, request.answers, readers, new Steps(known.unnamedKeys), page);
  const classes = new NoteClasses(settings.metadataMenu, files);
  const typeOf: RunParts["typeOf"] = (name, relied, declared) =>
    resolveType(name, {
      overrides: settings.overrides,
      declared: settings.types,
      field: () => declared ?? classes.ofProperty(name),
      inferred() {
        if (relied) index.relyOn("types");
        const type = index.catalog.typeOf(name);
        return type?.isUnused ? undefined : type;
      },
    });
  return {
    ...services,
    ...{ now, mode, files, form, typeOf, classes, trail: [] },
    random: seededRandom(request.seed),
    rendering: { locale, multiline: multilineFields, typeOf: (name) => typeOf(name, true) },
    prefilled: request.prefilled ?? {},
    selection: selectionOf(request),
    sharedKeys: request.shared ? Object.keys(request.presets) : undefined,
    guided: guidedShare(request, settings),
    questions: new Questions(form, mode, new Set(known.shown)),
    editor: new Editor(request.current, files),
    unplaced: new Set(request.attachments),
    names: new CleanedNames(known.names),
    included: new Map(),
    writtenTokens: new WrittenTokens(),
    report: new Report(),
  };
}

/** Ties the parts to the planner's own functions. `restart` gives the parts of a pass that begins anew. */
function connect(parts: RunParts, restart: (files: Overlay, mode: Mode) => RunParts): Run {
  const { mode, form, trail } = parts;
  const host = (): Host => hostFor(run);
  const run: Run = {
    ...parts,
    declare: (tree, stage, target) => declareTree(run, tree, stage, target),
    evaluate: (tree, stage, target) =>
      withDeclaredTypes(run, tree, stage, target, () => evaluateTree(run, tree, stage, target)),
    runChoice: (choice, member = []) => runChoice(run, choice, member),
    execute: (units, task) => mode.execute(host(), units, task),
    settle: () => mode.settle(host()),
    within: (name) => connect({ ...parts, trail: [...trail, name] }, restart),
    withVariables(variables) {
      const fresh = new Form({}, {}, form.readers);
      for (const [key, value] of Object.entries(variables)) fresh.variables.set(key, value);
      return connect({ ...parts, form: fresh, questions: parts.questions.forInner(fresh) }, restart);
    },
    rehearse: (work) =>
      mode.lookAhead(async () => {
        const trial = new PreviewMode();
        const copy = connect({ ...restart(parts.files.fork(), trial), trail }, restart);
        await trial.attempt(() => work(copy));
        await mode.admit([...trial.code.values()]);
        form.suppliers.push(...copy.form.suppliers);
      }),
  };
  return run;
}

/** Begins one pass over a request. */
export function startRun(request: RunRequest, services: Services, files: Overlay, mode: Mode, known: Known): Run {
  return connect(partsFor(request, services, files, mode, known), (copy, trial) =>
    partsFor(request, services, copy, trial, known),
  );
}
