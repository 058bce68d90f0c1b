import { fold } from "../../base/paths";
import type { Preview } from "../../engine/runs";
import type { Field } from "../../format/input";
import { RESERVED } from "../../format/input-keys";
import type { FormRun } from "./form-run";

/** Whether a run has a reason to show its form. What a template has set, and free text, are none. */
export function asksAnything(fields: Field[]): boolean {
  return fields.some(({ key, offered }) => offered !== "set" && offered !== "text" && key !== RESERVED.withoutTemplate);
}

/** A preview's fields. The one that the plan's problem is about has that problem as its own. */
export function fieldsOf(preview: Preview | undefined): Field[] {
  const { fields = [], problem } = preview ?? {};
  return fields.map((field) => (problem?.key === field.key ? { ...field, problem: problem.message } : field));
}

/** Which of a form's fields are on the screen: all or one at a time, with or without the properties that are set. */
export class FieldSteps {
  showsMore = false;
  private wanted: number | undefined;
  /** The set properties that have called for attention. Each opens them once, so the user can close them again. */
  private readonly noticed = new Set<string>();

  constructor(private readonly run: FormRun) {}

  /** The fields that are a question each, when they are asked one at a time. */
  get main(): Field[] {
    return this.inSight.filter(({ offered }) => offered !== "place");
  }

  private get inSight(): Field[] {
    return fieldsOf(this.run.preview).filter(({ offered }) => offered !== "set");
  }

  /** The fields behind More properties. One at a time, they go with the last question. */
  get more(): Field[] {
    return this.hasNext ? [] : fieldsOf(this.run.preview).filter(({ offered }) => offered === "set");
  }

  /** The number of the question that is shown, while they are asked one at a time. */
  get step(): number | undefined {
    return this.wanted === undefined ? undefined : Math.max(0, Math.min(this.wanted, this.main.length - 1));
  }

  set step(step: number | undefined) {
    this.wanted = step;
  }

  get hasNext(): boolean {
    return this.step !== undefined && this.step < this.main.length - 1;
  }

  get current(): Field[] {
    const { step, main, inSight } = this;
    if (step === undefined) return inSight;
    const places = this.hasNext ? [] : inSight.filter(({ offered }) => offered === "place");
    return [...main.slice(step, step + 1), ...places];
  }

  /** Opens More properties if one of them has got an answer, a preset or a problem. */
  notice(): void {
    const { preview, request } = this.run;
    const given = new Set(Object.keys({ ...request.presets, ...request.answers }).map(fold));
    for (const { key, aliases = [], offered, problem } of fieldsOf(preview)) {
      const isGiven = [key, ...aliases].some((each) => given.has(fold(each)));
      if (offered !== "set" || this.noticed.has(key) || !(isGiven || problem)) continue;
      this.noticed.add(key);
      this.showsMore = true;
    }
  }

  /** Puts a field on the screen. */
  reveal(key: string | undefined): void {
    const field = this.run.preview?.fields.find((each) => each.key === key);
    if (!field) return;
    if (field.offered === "set") this.showsMore = true;
    if (this.step === undefined) return;
    const goesWithLast = field.offered === "set" || field.offered === "place";
    this.step = goesWithLast ? this.main.length - 1 : this.main.findIndex((each) => each.key === key);
  }
}
