import type { Json } from "../base/json";
import { Refusal } from "../base/refusal";
import type { Catalog } from "../catalog/catalog";
import type { Suggestions } from "../catalog/suggestions";
import { isDayFirst } from "../format/dates";
import type { Input } from "../format/input";
import type { RenderContext } from "../format/pieces";
import { resolveType } from "../schema/authority";
import type { Overlay } from "../vault/overlay";
import type { Bytes } from "../vault/storage";
import type { Approvals } from "../scripts/host/approvals";
import type { Interpreter } from "../scripts/host/interpreter";
import type { VaultSettings } from "../settings/vault-settings";
import type { Reading } from "../form/reading";
import { Form, type Stage } from "../form/form";
import type { Attachment, CodeUnit, CurrentNote, Dialog, Outcome, RunRequest } from "./request";

/** What a run reads from. */
export interface Services {
  vaultName: string;
  settings: VaultSettings;
  catalog: Catalog;
  suggestions: Suggestions;
  approvals: Approvals;
  /** Resolves once the catalog holds the vault's notes. */
  indexed(): Promise<void>;
  attachmentBytes(attachment: Attachment): Promise<Bytes>;
  /** The inputs that a script declares, which only loading it can tell. */
  declaredInputs(unit: CodeUnit, member: string[]): Promise<Json>;
}

/** Present while a run executes code. Without it, a run is a preview: it has no effect and asks nothing. */
export interface Live {
  dialog: Dialog;
  interpreter: Interpreter;
  /** The keys of the inputs that the user has seen in the form. */
  shown: Set<string>;
}

/** What all the steps of a run have in common, and what they report. */
export class RunState {
  readonly outcome: Outcome = { notices: [] };
  readonly warnings = new Set<string>();
  readonly code = new Map<string, CodeUnit>();
  readonly placedAttachments = new Set<string>();
  /** The first reason that the plan cannot be saved. */
  problem: Refusal | undefined;
  /** The plan is incomplete, because code has yet to run. */
  awaitsCode = false;
  /** The shared text has a place in the plan. */
  usesSharedText = false;
  current: CurrentNote | undefined;
  private random: number;

  constructor(request: RunRequest) {
    this.current = request.current;
    this.random = request.seed;
  }

  /** Mulberry32, so that a seed gives the same text in the preview and in the save. */
  nextRandom(): number {
    this.random = (this.random + 0x6d2b79f5) | 0;
    let mixed = Math.imul(this.random ^ (this.random >>> 15), this.random | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  }
}

type DateWords = typeof import("../format/date-words");
let dateWords: DateWords | undefined;

/** One pass over a choice, with its form and its overlay. */
export class Run {
  readonly now: Date;
  readonly form: Form;
  readonly rendering: RenderContext;
  /** The choices and macros that are running, outermost first. */
  stack: string[] = [];

  constructor(
    readonly request: RunRequest,
    readonly services: Services,
    readonly files: Overlay,
    readonly state: RunState,
    readonly live?: Live,
  ) {
    const { settings, catalog } = services;
    const { dateAliases, dateLocale, multilineFields } = settings.preferences;
    const locale = dateLocale === "en" ? request.locale : dateLocale;

    this.now = new Date(request.now);
    const readDate = (text: string): Date | undefined =>
      dateWords?.readDate(text, {
        now: this.now,
        aliases: dateAliases,
        locale: dateLocale,
        dayFirst: isDayFirst(locale),
      });
    this.form = new Form(request.presets, request.answers, { locale, readDate });
    const sources = {
      overrides: settings.overrides,
      declared: settings.types,
      inferred: (name: string) => catalog.typeOf(name),
    };
    this.rendering = { locale, multiline: multilineFields, typeOf: (name) => resolveType(name, sources) };
  }

  get settings(): VaultSettings {
    return this.services.settings;
  }

  /** A run on the same files with a fresh form, for a choice that a script starts. */
  child(variables: Iterable<[string, Json]>): Run {
    const live = this.live && { ...this.live, shown: new Set<string>() };
    const child = new Run({ ...this.request, presets: {}, answers: {} }, this.services, this.files, this.state, live);
    for (const [key, value] of variables) child.form.variables.set(key, value);
    child.stack = this.stack;
    return child;
  }

  /** Walks what may or may not run, only to learn of its code. Its inputs, writes and problems are dropped. */
  async survey(work: (run: Run) => Promise<unknown>): Promise<void> {
    const state = new RunState(this.request);
    const run = new Run(this.request, this.services, this.files.fork(), state);
    run.stack = this.stack;
    await run.attempt(() => work(run));
    for (const [hash, unit] of state.code) this.state.code.set(hash, unit);
    this.form.scriptsAhead.push(...run.form.scriptsAhead);
  }

  /** In a preview, a refusal is noted and the run goes on, so that the form still gets all its inputs. */
  async attempt(work: () => Promise<unknown>): Promise<void> {
    try {
      await work();
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.refuse(error.message, error.key);
    }
  }

  /** Stops a live run. A preview notes the reason and goes on with a stand-in. */
  refuse(message: string, key?: string): void {
    if (this.live) throw new Refusal(message, key);
    this.state.problem ??= new Refusal(message, key);
  }

  async declare(input: Input, stage: Stage): Promise<Input> {
    const entry = this.form.declare(input, stage);
    if (input.widget === "date") await this.loadDates();
    return entry.input;
  }

  async loadDates(): Promise<void> {
    dateWords ??= await import("../format/date-words");
  }

  /** Declares an input and reads its answer. A live run asks for one that the form did not show. */
  async answer(wanted: Input, stage: Stage): Promise<Reading & { key: string }> {
    const input = await this.declare(wanted, stage);
    await this.askMissing([input], input.label);
    const reading = this.form.read(input);
    if (reading.problem) this.refuse(reading.problem, input.key);
    return { ...reading, key: input.key };
  }

  isMissing(input: Input): boolean {
    return !this.form.hasAnswer(input) && !this.live?.shown.has(input.key);
  }

  async askMissing(inputs: Input[], title: string): Promise<void> {
    const missing = inputs.filter((input) => this.isMissing(input));
    if (!this.live || missing.length === 0) return;
    const form = await this.ask(missing, title);
    for (const input of missing) this.form.typed.set(input.key, form.fieldOf(input).value);
  }

  /** Puts questions to the user in the middle of a live run, until the answers are usable. */
  async ask(inputs: Input[], title: string, text?: string): Promise<Form> {
    if (inputs.some(({ widget }) => widget === "date")) await this.loadDates();
    let form = new Form({}, {}, this.form.readers);
    for (let isFirst = true; this.live; isFirst = false) {
      const fields = inputs.map((input) => ({ ...form.fieldOf(input), ...(isFirst && { problem: undefined }) }));
      if (!isFirst && fields.every(({ problem }) => !problem)) break;
      const answers = await this.live.interpreter.whileWaiting(this.live.dialog.ask({ title, text, fields }));
      if (!answers) throw this.live.interpreter.cancel();
      form = new Form({}, answers, this.form.readers);
    }
    return form;
  }
}
