import { messageOf } from "../../base/refusal";
import type { RunRequest } from "../../plan/request";
import type { Preview } from "../../engine/runs";
import { engine } from "../bridge";

export function newRequest(choiceId: string): RunRequest {
  const [seed = 0] = crypto.getRandomValues(new Uint32Array(1));
  return { choiceId, presets: {}, answers: {}, now: Date.now(), seed, locale: navigator.language };
}

/** Keeps a preview in step with a request. One is under way at a time, and the newest request wins. */
export class Previewer {
  preview: Preview | undefined;
  private wanted: RunRequest | undefined;
  private running: Promise<void> | undefined;
  private fresh = true;

  constructor(private readonly onPreview: () => void) {}

  /** Resolves once the preview is of this request or a later one. `fresh` reads the files anew. */
  request(request: RunRequest, fresh = false): Promise<void> {
    this.wanted = request;
    this.fresh ||= fresh;
    return (this.running ??= this.catchUp());
  }

  private async catchUp(): Promise<void> {
    for (let request; (request = this.wanted);) {
      const { fresh } = this;
      Object.assign(this, { wanted: undefined, fresh: false });
      this.preview = await engine.preview(request, fresh).catch((error: unknown) => ({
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
      this.onPreview();
    }
    this.running = undefined;
  }
}
