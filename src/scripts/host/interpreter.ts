import { type Json, own } from "../../base/json";
import { messageOf, quoted, Refusal } from "../../base/refusal";
import type { Form } from "../../form/form";
import { Channel } from "../channel";
import type { Chance, Listing, Order, Task, Update } from "../protocol";
import type { Calls } from "./calls";
import type { CodeUnit } from "./code-unit";
import { Mirror, type Mirrored } from "./mirror";
import { SharedVariables } from "./shared-variables";
import type { WrittenTokens } from "./written-tokens";

/** A worker with an opaque origin, reached through a port. */
export interface Sandbox {
  port: MessagePort;
  close(): void;
  /** What `sendAhead` has given it. */
  listing?: Listing;
}

/** Gives an unused sandbox the listing that its pass is likely to need. Copying a large one takes most of a pass. */
export function sendAhead(sandbox: Sandbox, listing: Listing): void {
  if (sandbox.listing === listing) return;
  sandbox.listing = listing;
  Channel.tell(sandbox.port, "hold", { ahead: listing } satisfies Order);
}

/** The user stopped the run, or a script called `abort`. It is no fault. */
export class Cancelled extends Refusal {}

/** Code has used up its time. */
export class Overrun extends Refusal {}

/** What code runs against: what it is told of, and what it can call. */
export interface Host extends Mirrored {
  form: Form;
  calls: Calls;
  writtenTokens: WrittenTokens;
}

interface Frame {
  host: Host;
  units: CodeUnit[];
}

const TICK = 100;
const START_SECONDS = 30;

/** Executes the code of one run in one sandbox, which starts on first use and ends with the run. */
export class Interpreter {
  /** The milliseconds that code has run for. */
  spent = 0;
  /** The listing that the sandbox was started with. */
  listing: Listing | undefined;
  private channel: Promise<Channel> | undefined;
  private readonly mirror = new Mirror();
  private readonly variables = new SharedVariables();
  private readonly frames: Frame[] = [];
  /** Code whose timers and hooks may still fire. */
  private readonly unsettled = new Set<CodeUnit>();
  private readonly stopped = Promise.withResolvers<never>();
  private reason: Refusal | undefined;
  private waits = 0;
  private clock: ReturnType<typeof setInterval> | undefined;

  constructor(
    private readonly startSandbox: () => Promise<Sandbox>,
    private readonly seconds: number,
    private readonly chance?: Chance,
  ) {
    this.stopped.promise.catch(() => undefined);
  }

  /** Ends the run: whatever waits on the sandbox fails with the reason given. */
  stop(reason: Refusal): Refusal {
    this.reason ??= reason;
    clearInterval(this.clock);
    this.stopped.reject(this.reason);
    return this.reason;
  }

  cancel(message = "The run was stopped, and nothing was written."): Refusal {
    return this.stop(new Cancelled(message));
  }

  throwIfStopped(): void {
    if (this.reason) throw this.reason;
  }

  /** Waits for the user or the network, which does not count against the time limit. */
  async whileWaiting<T>(waiting: Promise<T>): Promise<T> {
    this.waits++;
    try {
      return await Promise.race([this.stopped.promise, waiting]);
    } finally {
      this.waits--;
    }
  }

  /** Runs a task. Its `units` must have been allowed. */
  async execute(host: Host, task: Task, units: CodeUnit[]): Promise<Json> {
    this.throwIfStopped();
    // The first update can be the whole index, and taking that in is not the code's time.
    const channel = await (this.channel ??= this.updateFor(host, units).then((first) => this.connect(first)));
    const update = await this.updateFor(host, units);
    for (const unit of units) this.unsettled.add(unit);
    this.frames.push({ host, units });
    try {
      const reply = await Promise.race([this.stopped.promise, channel.call("run", { task, update })]);
      return this.variables.receive(host.form, reply);
    } catch (error) {
      throw this.reason ?? new Refusal(messageOf(error));
    } finally {
      this.frames.pop();
    }
  }

  /** Runs Templater's hooks, and waits for the timers and writes that code has left behind. */
  async settle(host: Host): Promise<void> {
    if (this.unsettled.size === 0 || this.frames.length > 0) return;
    await this.execute(host, { kind: "settle" }, [...this.unsettled]);
    this.unsettled.clear();
  }

  /** Loads a script only to read what it declares. It gets no vault, and every call it makes fails. */
  async inspect(task: Task): Promise<Json> {
    const channel = await (this.channel ??= this.connect());
    const reply = await Promise.race([this.stopped.promise, channel.call("run", { task })]).catch((error: unknown) => {
      throw new Refusal(messageOf(error));
    });
    return this.variables.receive(undefined, reply);
  }

  private async updateFor(host: Host, units: CodeUnit[]): Promise<Update> {
    const mirrored = await this.whileWaiting(this.mirror.update(host, units));
    const variables = this.variables.changesIn(host.form);
    const { editor } = mirrored;
    host.writtenTokens.noteHanded([variables, editor?.text.slice(editor.from, editor.to)]);
    return { ...mirrored, ...variables };
  }

  private async connect(update?: Update): Promise<Channel> {
    const sandbox = await this.startSandbox();
    this.stopped.promise.catch(() => sandbox.close());
    this.throwIfStopped();
    const channel = new Channel(sandbox.port, (name, payload) => this.answer(name, payload));
    const giveUp = (): Refusal => this.stop(new Refusal("The sandbox for scripts did not start. Try once more."));
    const patience = setTimeout(giveUp, START_SECONDS * 1000);
    this.listing = update?.listing;
    const order: Order =
      update?.listing && update.listing === sandbox.listing
        ? { update: { ...update, listing: undefined }, usesAhead: true }
        : { update };
    await this.whileWaiting(channel.call("start", { ...order, chance: this.chance })).finally(() =>
      clearTimeout(patience),
    );
    this.clock = setInterval(() => {
      if (this.waits > 0 || !channel.isBusy) return;
      this.spent += TICK;
      if (this.spent < this.seconds * 1000) return;
      const name = this.frames.at(-1)?.units[0]?.name ?? "A script";
      this.stop(new Overrun(`${name} was stopped after running for ${this.seconds} seconds. Nothing was written.`));
    }, TICK);
    return channel;
  }

  private async answer(name: string, payload: unknown): Promise<unknown> {
    this.throwIfStopped();
    const frame = this.frames.at(-1);
    if (!frame) throw new Error("The vault can be used only while the script is running.");
    const { host, units } = frame;
    const args = this.variables.receive(host.form, payload);
    const call = own(host.calls, name);
    if (!call) throw new Refusal(`There is no call ${quoted(name)}.`);
    const value = await call(Array.isArray(args) ? args : [], units, (work) => this.whileWaiting(work));
    host.writtenTokens.noteHanded(value);
    return { value, update: await this.updateFor(host, units) };
  }
}
