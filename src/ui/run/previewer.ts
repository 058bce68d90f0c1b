import { messageOf } from "../../base/refusal";
import type { Preview } from "../../engine/runs";
import { type Answers, isBlankAnswer } from "../../format/answer";
import type { Field } from "../../format/input";
import type { RunRequest } from "../../plan/request";
import { engine } from "../bridge";

/** A request as a form holds it. It has a `now` only if a link has set the clock. */
export type FormRequest = Omit<RunRequest, "now" | "prefilled"> & { now?: number };

export function newRequest(choiceId: string): FormRequest {
  const [seed = 0] = crypto.getRandomValues(new Uint32Array(1));
  return { choiceId, presets: {}, answers: {}, seed, locale: navigator.language };
}

function guessesIn(fields: Field[]): Answers {
  return Object.fromEntries(
    fields.filter(({ guessed }) => guessed).map(({ key, default: shown = "" }) => [key, shown]),
  );
}

/** Keeps a preview in step with a request. One is under way at a time, and the newest request wins. */
export class Previewer {
  preview: Preview | undefined;
  private wanted: FormRequest | undefined;
  private running: Promise<void> | undefined;
  private fresh = true;
  private clock = Date.now();
  /** A default that the index gave stays once the user has seen it, whatever the index learns later. */
  private prefilled: Answers = {};

  constructor(private readonly onPreview: () => void) {}

  /** Resolves once the preview is of this request or a later one. `fresh` reads the files anew. */
  request(request: FormRequest, fresh = false): Promise<void> {
    this.wanted = request;
    this.clock = Date.now();
    this.fresh ||= fresh;
    return (this.running ??= this.catchUp());
  }

  /** The request to save: with the clock of the last preview, and with the defaults that it showed, blank ones too. */
  asShown(request: FormRequest): RunRequest {
    return this.completed(request, guessesIn(this.preview?.fields ?? []));
  }

  private completed(request: FormRequest, prefilled: Answers): RunRequest {
    return { ...request, now: request.now ?? this.clock, prefilled };
  }

  private async catchUp(): Promise<void> {
    for (let request; (request = this.wanted);) {
      const { fresh } = this;
      Object.assign(this, { wanted: undefined, fresh: false });
      this.preview = await engine.preview(this.completed(request, this.prefilled), fresh).catch((error: unknown) => ({
        ...{
          fields: this.preview?.fields ?? [],
          changes: [],
          warnings: [],
          notices: [],
          toAllow: [],
          awaitsCode: false,
        },
        problem: { message: messageOf(error) },
      }));
      const filled = this.preview.fields.filter((field) => !isBlankAnswer(field.default));
      this.prefilled = { ...this.prefilled, ...guessesIn(filled) };
      this.onPreview();
    }
    this.running = undefined;
  }
}
