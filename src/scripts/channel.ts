import { isRecord } from "../base/json";
import { messageOf } from "../base/refusal";

/**
 * Calls by name, in both directions. Comlink is not used here because it follows any property path that the other
 * side names, which would let a script reach the engine's `Function`.
 */
export class Channel {
  private readonly pending = new Map<number, PromiseWithResolvers<unknown>>();
  private lastId = 0;

  constructor(
    private readonly port: MessagePort,
    private readonly answer: (name: string, payload: unknown) => Promise<unknown>,
  ) {
    port.onmessage = ({ data }: MessageEvent<unknown>) => this.receive(data);
  }

  /** A call whose reply is of no interest, on a port that has no channel yet. */
  static tell(port: MessagePort, name: string, payload: unknown): void {
    port.postMessage({ name, payload });
  }

  /** Whether a call of this side is still unanswered. */
  get isBusy(): boolean {
    return this.pending.size > 0;
  }

  call(name: string, payload: unknown): Promise<unknown> {
    const waiting = Promise.withResolvers<unknown>();
    this.pending.set(++this.lastId, waiting);
    this.port.postMessage({ call: this.lastId, name, payload });
    return waiting.promise;
  }

  private receive(message: unknown): void {
    if (!isRecord(message)) return;
    const { call, name, payload, reply, error } = message;
    if (typeof name === "string") {
      this.answer(name, payload).then(
        (result) => this.port.postMessage({ reply: call, payload: result }),
        (failure: unknown) => this.port.postMessage({ reply: call, error: messageOf(failure) }),
      );
    } else if (typeof reply === "number") {
      if (typeof error === "string") this.pending.get(reply)?.reject(new Error(error));
      else this.pending.get(reply)?.resolve(payload);
      this.pending.delete(reply);
    }
  }
}
