import type { Json, JsonObject } from "../base/json";
import { fold } from "../base/paths";
import { type Answer, type Answers, isBlankAnswer, type Readers, type Reading } from "../format/answer";
import type { Field, Input } from "../format/input";
import { isReserved, isUnnamed, putBackKey, UNNAMED } from "../format/input-keys";
import type { PageAnswers } from "./page-answers";
import { initialAnswer, readAnswer } from "./reading";
import { type Stage, STAGES } from "./stages";
import { Steps } from "./steps";

/** Whether a piece of code may set the variable with this key. */
export type Supplier = (key: string) => boolean;

export interface FormEntry {
  input: Input;
  stage: Stage;
  step: number;
  /** A script that runs earlier may supply it, so it is asked only if that script does not. */
  deferred: boolean;
  /** It is part of the entry that a capture adds. */
  inEntry?: boolean;
}

/** The one key that matches in any letter case, if the exact one is absent. */
function matchKey(keys: Iterable<string>, wanted: string): string | undefined {
  const alike = [...keys].filter((key) => fold(key) === fold(wanted));
  return alike.includes(wanted) ? wanted : alike.length === 1 ? alike[0] : undefined;
}

function merged(first: Input, next: Input): Input {
  const isPlain = first.widget === "text" && next.widget !== "text";
  const lacksLabel = first.isNameless ?? fold(first.label) === fold(first.key);
  const hasLabel = !(next.isNameless ?? fold(next.label) === fold(next.key));
  return {
    ...(isPlain ? { ...first, ...next } : first),
    key: first.key,
    label: lacksLabel && hasLabel ? next.label : first.label,
    isNameless: first.isNameless && !hasLabel,
    distinction: first.distinction,
    default: first.default ?? next.default,
    optional: first.optional && (next.optional || (next.widget === "text" && first.widget !== "text")),
    required: first.required ?? next.required,
    withTime: first.withTime || next.withTime,
  };
}

/** The inputs of a run and their answers. A script's variable wins, then what was typed, then a preset. */
export class Form {
  readonly entries = new Map<string, FormEntry>();
  private readonly typed: Map<string, Answer>;
  readonly variables = new Map<string, Json>();
  /** The code that runs before the inputs that are declared from now on. */
  readonly suppliers: Supplier[] = [];
  /** Keys that stand for others from now on, such as a note's name for a share's title. */
  readonly renamed = new Map<string, string>();
  /** For each input, how many places have taken its answer. None, if it is in a part that is not written. */
  private readonly uses = new Map<string, number>();
  private readonly presets: Map<string, Answer>;
  /** What was answered when the run asked, as opposed to on the form. */
  private readonly replies = new Map<string, Answer>();
  /** The keys whose answers code has thrown away, so that they are asked again. */
  private readonly forgotten = new Set<string>();

  constructor(
    presets: Answers,
    typed: Answers,
    readonly readers: Readers,
    readonly steps = new Steps(),
    /** What a clipped page answers. A preset wins over it. */
    readonly page?: PageAnswers,
  ) {
    this.presets = new Map(Object.entries(presets));
    this.typed = new Map(Object.entries(typed));
  }

  /** Runs one step of a macro. */
  inStep<T>(name: string, work: () => Promise<T>): Promise<T> {
    return this.steps.within(name, work);
  }

  /** Adds an input, or merges it with an earlier one of the same name. */
  declare(asked: Input, stage: Stage): FormEntry {
    const wanted = { ...asked, key: this.renamed.get(asked.key) ?? asked.key };
    const input =
      wanted.key === UNNAMED ? this.steps.unnamed(wanted) : { ...wanted, key: this.canonicalKey(wanted.key) };
    const known = this.entries.get(input.key);
    if (known) return Object.assign(known, { input: merged(known.input, input) });
    const isVariable = !wanted.fromScript && !wanted.offered && !isReserved(wanted.key);
    const deferred = isVariable && this.suppliers.some((may) => may(wanted.key));
    const entry = { input, stage, step: this.steps.current, deferred };
    this.entries.set(input.key, entry);
    return entry;
  }

  /** Adds an input that is merged with no other: if its key is taken, it gets a number. Nothing has used it yet. */
  offer(input: Input, stage: Stage): FormEntry {
    let { key } = input;
    for (let number = 2; matchKey(this.entries.keys(), key) !== undefined; number++) key = `${input.key}#${number}`;
    const entry = this.declare({ ...input, key }, stage);
    this.countUse(entry.input.key, 0);
    return entry;
  }

  /** Whether it was answered by a script, a preset or the user, as opposed to being left as it is. */
  hasAnswer(input: Input): boolean {
    return this.variableFor(input) !== undefined || this.isAnsweredByUser(input) || this.presetFor(input) !== undefined;
  }

  /** Whether the user, a link or a script has given an answer under a key that passes the test. */
  isGiven(test: (key: string) => boolean): boolean {
    return [this.typed, this.replies, this.presets, this.variables].some((given) => [...given.keys()].some(test));
  }

  isPreset(input: Input): boolean {
    return (
      this.variableFor(input) === undefined && !this.isAnsweredByUser(input) && this.presetFor(input) !== undefined
    );
  }

  /** The words that the user has put back from an input into its sentence. */
  wordsPutBack({ key }: Input): Answer | undefined {
    return this.typed.get(putBackKey(key));
  }

  read(input: Input): Reading {
    const variable = this.variableFor(input);
    if (variable !== undefined) {
      const isDate = input.widget === "date" && typeof variable === "string";
      const given = isDate ? readAnswer(input, variable, true, this.readers) : { value: variable };
      return { ...given, ...input.understood };
    }
    const reading = { ...this.readAnswer(input), ...input.understood };
    const { value } = reading;
    // QuickAdd keeps the picks of a script's own multi-select as comma text.
    return input.fromScript && Array.isArray(value) ? { ...reading, value: value.map(String).join(", ") } : reading;
  }

  /** Counts a place that takes an answer (1), that has dropped it again (-1), or that was left out (0). */
  countUse(key: string, amount: 1 | 0 | -1): void {
    this.uses.set(key, (this.uses.get(key) ?? 0) + amount);
  }

  /** Whether the user or a link gave an answer that no place has kept. */
  isUnwritten(input: Input): boolean {
    const given = this.replies.get(input.key) ?? this.typed.get(input.key) ?? lookUp(this.presets, input);
    return this.uses.get(input.key) === 0 && !isBlankAnswer(given) && this.variableFor(input) === undefined;
  }

  /** The keys of the presets that answer no input. */
  unclaimedPresets(): string[] {
    const keys = [...this.entries.values()].flatMap(({ input }) => [input.key, ...(input.aliases ?? [])]);
    const claimed = new Set([...keys, ...this.uses.keys()].map(fold));
    return [...this.presets].flatMap(([key, answer]) => (claimed.has(fold(key)) || isBlankAnswer(answer) ? [] : [key]));
  }

  fieldOf(input: Input): Field {
    const { reading, problem, misfit } = this.read(input);
    const caution = misfit && `${misfit} It will be saved as text.`;
    return { ...input, value: this.shownAnswer(input), reading, problem, caution, unwritten: this.isUnwritten(input) };
  }

  /** What the running step has declared at a stage. */
  entriesInStep(stage: Stage): FormEntry[] {
    return [...this.entries.values()].filter((each) => each.step === this.steps.current && each.stage === stage);
  }

  keysInStep(stage: Stage): string[] {
    return this.entriesInStep(stage).map(({ input }) => input.key);
  }

  /** Marks the content that the running step has declared so far as a capture's entry. */
  markEntry(): void {
    for (const entry of this.entriesInStep("content")) entry.inEntry = true;
  }

  /** Entries in the order of the form. */
  ordered(): FormEntry[] {
    const rank = ({ input, stage, step, inEntry }: FormEntry): number =>
      (stage === "current" ? 0 : step * STAGES.length) +
      STAGES.indexOf(inEntry && isUnnamed(input.key) ? "main" : stage);
    return [...this.entries.values()].sort((one, other) => rank(one) - rank(other));
  }

  /** The variables as a script sees them. An input that is untouched and blank is among them only once it is used. */
  values(): JsonObject {
    const values = new Map<string, Json>(this.presets);
    for (const { input } of this.entries.values()) {
      const isKnown =
        this.hasAnswer(input) ||
        Boolean(this.uses.get(input.key)) ||
        (input.fromScript ?? false) ||
        !isBlankAnswer(initialAnswer(input));
      if (isKnown && !input.offered && !isReserved(input.key)) values.set(input.key, this.read(input).value);
    }
    for (const key of this.forgotten) values.delete(key);
    return Object.fromEntries([...values, ...this.variables]);
  }

  /** Whether a link or a script has given a value under this key, which then holds for the whole run. */
  isVariable(key: string): boolean {
    return this.presets.has(key) || this.variables.has(key);
  }

  reply(key: string, answer: Answer): void {
    this.replies.set(key, answer);
    this.forgotten.delete(key);
  }

  forget(key: string): void {
    this.variables.delete(key);
    this.replies.delete(key);
    this.forgotten.add(key);
  }

  /** Forgets what scripts have set or asked for. What the user gave on the form for a token stays. */
  forgetScriptValues(): void {
    const ofScripts = [...this.entries].flatMap(([key, { input }]) => (input.fromScript ? [key] : []));
    for (const key of [...ofScripts, ...this.replies.keys()]) if (!isReserved(key)) this.forget(key);
    this.variables.clear();
  }

  isForgotten(input: Input): boolean {
    return this.forgotten.has(input.key) && this.variableFor(input) === undefined;
  }

  private readAnswer(input: Input): Reading {
    const isPreset = this.isPreset(input);
    const answer = this.replies.get(input.key) ?? this.shownAnswer(input);
    const isUnanswered = answer === "" && !input.options?.some(({ value }) => value === "");
    const takesDefault = !isPreset && !input.optional && !input.multi && !input.source && isUnanswered;
    const isBlankDate = !isPreset && !input.optional && input.widget === "date" && isBlankAnswer(answer);
    return readAnswer(input, takesDefault || isBlankDate ? initialAnswer(input) : answer, isPreset, this.readers);
  }

  private isAnsweredByUser({ key }: Input): boolean {
    return this.typed.has(key) || this.replies.has(key);
  }

  private shownAnswer(input: Input): Answer {
    return this.typed.get(input.key) ?? this.presetFor(input) ?? initialAnswer(input);
  }

  private presetFor(input: Input): Answer | undefined {
    return lookUp(this.presets, input) ?? this.page?.answerFor(input);
  }

  private variableFor(input: Input): Json | undefined {
    return lookUp(this.variables, input);
  }

  private canonicalKey(key: string): string {
    const known = matchKey(this.entries.keys(), key);
    if (known === undefined || known === key) return key;
    return this.isVariable(key) && this.isVariable(known) ? key : known;
  }
}

function lookUp<T>(given: Map<string, T>, { key, aliases = [] }: Input): T | undefined {
  for (const wanted of [key, ...aliases]) {
    const found = matchKey(given.keys(), wanted);
    if (found !== undefined) return given.get(found);
  }
  return undefined;
}
