import { messageOf } from "../../base/refusal";
import type { Preview } from "../../engine/runs";
import { type Answers, isBlankAnswer } from "../../format/answer";
import type { Field } from "../../format/input";
import type { RunRequest } from "../../plan/request";
import { engine } from "../bridge";

/** A request as a form holds it. It has a `now` only if a link has set the clock. */
export type FormRequest = Omit<RunRequest, "now" | "prefilled" | "accepted"> & { now?: number };

/** How a preview is made anew. */
export interface Renewal {
  /** The files are read again. */
  fresh?: boolean;
  /** The time stays as it is shown, which it must when the user has done nothing. */
  keepsClock?: boolean;
}

export function newRequest(choiceId: string): FormRequest {
  const [seed = 0] = crypto.getRandomValues(new Uint32Array(1));
  return { choiceId, presets: {}, answers: {}, seed, locale: navigator.language };
}

function guessesIn(fields: Field[]): Answers {
  return Object.fromEntries(
    fields.filter(({ guessed }) => guessed).map(({ key, default: shown = "" }) => [key, shown]),
  );
}

function failed(error: unknown, fields: Field[]): Preview {
  const problem = { message: messageOf(error) };
  return { fields, problem, changes: [], warnings: [], notices: [], toAllow: [], awaitsCode: false };
}

/**
 * Keeps a preview in step with a request, and the newest request wins. Each is sketched first, without its code. Where
 * allowed code can fill the gaps, a trial follows, and the last trial stays on the screen until the next is ready.
 */
export class Previewer {
  preview: Preview | undefined;
  private wanted: FormRequest | undefined;
  private sketching: Promise<void> | undefined;
  private trying: Promise<void> | undefined;
  private newest: FormRequest | undefined;
  /** What the trial on the screen was made of. */
  private tried: { request: FormRequest; now: number } | undefined;
  private fresh = true;
  private clock = Date.now();
  private isClosed = false;
  /** A default that the index gave stays once the user has seen it, whatever the index learns later. */
  private prefilled: Answers = {};

  constructor(private readonly onPreview: () => void) {}

  /** Gives the first preview the answers that the browser has remembered. */
  startWith(remembered: Answers): void {
    this.prefilled = remembered;
  }

  /** Whether the fields may still change, since code that asks has yet to run on the newest request. */
  get awaitsQuestions(): boolean {
    return Boolean(this.preview?.mayAsk) && (this.sketching ?? this.trying) !== undefined;
  }

  /** Resolves once this request or a later one has been sketched. */
  request(request: FormRequest, { fresh = false, keepsClock = false }: Renewal = {}): Promise<void> {
    if (this.trying) void engine.cancelTrial(request.seed).catch(() => undefined);
    Object.assign(this, { wanted: request, newest: request, trying: undefined });
    if (!keepsClock) this.clock = Date.now();
    this.fresh ||= fresh;
    return (this.sketching ??= this.catchUp());
  }

  /** Resolves once the fields are those of the newest request. It waits for code only if that may ask. */
  async fieldsSettled(): Promise<void> {
    await this.sketching;
    while (this.awaitsQuestions) await (this.sketching ?? this.trying);
  }

  /** The request to save: with the clock of the last preview, and with the defaults that it showed, blank ones too. */
  asShown(request: FormRequest): RunRequest {
    const shown = this.completed(request, guessesIn(this.preview?.fields ?? []));
    return this.tried?.request === request ? { ...shown, now: this.tried.now } : shown;
  }

  /** Runs no more code, and lets the engine free what it holds for that. */
  close(): void {
    this.isClosed = true;
    if (this.newest) void engine.leaveCode(this.newest.seed).catch(() => undefined);
  }

  private completed(request: FormRequest, prefilled: Answers): RunRequest {
    return { ...request, now: request.now ?? this.clock, prefilled };
  }

  private show(preview: Preview): void {
    this.preview = preview;
    this.prefilled = {
      ...this.prefilled,
      ...guessesIn(preview.fields.filter((field) => !isBlankAnswer(field.default))),
    };
    this.onPreview();
  }

  private async catchUp(): Promise<void> {
    for (let request; (request = this.wanted);) {
      const { fresh } = this;
      Object.assign(this, { wanted: undefined, fresh: false });
      const sketch = await engine
        .preview(this.completed(request, this.prefilled), fresh)
        .catch((error: unknown) => failed(error, this.preview?.fields ?? []));
      if (!sketch.canTry || !this.preview?.isTried) {
        this.tried = undefined;
        this.show(sketch);
      }
      if (sketch.canTry && !this.wanted && !this.isClosed) this.startTrial(request, sketch);
    }
    this.sketching = undefined;
  }

  private startTrial(request: FormRequest, sketch: Preview): void {
    const completed = this.completed(request, this.prefilled);
    const trying: Promise<void> = engine
      .trial(completed)
      .catch((error: unknown): Preview => ({
        ...sketch,
        canTry: false,
        halt: { reason: messageOf(error), isFault: true },
      }))
      .then((preview) => {
        if (this.trying !== trying) return;
        this.trying = undefined;
        if (!preview) return this.onPreview();
        this.tried = { request, now: completed.now };
        this.show(preview);
      });
    this.trying = trying;
  }
}
