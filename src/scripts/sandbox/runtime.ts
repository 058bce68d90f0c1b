import moment from "moment";
import { Channel } from "../channel";
import type { Listing, Order } from "../protocol";
import { useChance } from "./chance";
import { Clock } from "./clock";
import { Modules } from "./modules";
import { networkFor } from "./network";
import { appApi, extendBuiltIns, noticeClass } from "./obsidian";
import { Tasks } from "./tasks";
import { throwIfMissingWasUsed, unavailable } from "./unavailable";
import { World } from "./world";

/** Enough frames to tell a question by all of the calls that led to it. */
const STACK_FRAMES = 50;

/** Makes this worker a place for vault code to run, and serves the engine on `port`. */
export function serveSandbox(port: MessagePort): void {
  const plainTimeout = setTimeout.bind(globalThis);
  const nextTurn = (): Promise<void> => new Promise((resolve) => plainTimeout(resolve));
  const clock = new Clock();
  const send = (name: string, message: string): Promise<unknown> =>
    channel.call(name, message).finally(() => name.startsWith("write") && clock.tick());
  const world: World = new World(send, () => modules.site());
  const modules = new Modules(world);
  const app = appApi(world);
  const tasks = new Tasks(world, modules, app);
  const timers = clock.pending;
  /** Rejections that nothing has caught so far. */
  const strays = new Map<Promise<unknown>, unknown>();

  async function settle(): Promise<void> {
    do {
      await Promise.all([...world.inFlight, ...timers]);
      await world.hooks.shift()?.();
      await nextTurn();
    } while (world.inFlight.size + timers.size + world.hooks.length > 0);
    // A write that failed unawaited must not leave the run half done.
    for (const reason of strays.values()) throw reason;
  }

  let depth = 0;
  let held: Listing | undefined;
  const channel: Channel = new Channel(port, async (_name, payload) => {
    const { task, update, chance, ahead, usesAhead } = payload as Order;
    if (chance) useChance(chance);
    if (update) clock.begin(update.now);
    if (update) world.apply(usesAhead ? { ...update, listing: held } : update);
    held = ahead;
    if (!task) return undefined;
    depth++;
    try {
      const value = await (task.kind === "settle" ? settle() : tasks.run(task));
      if (depth === 1) while (world.inFlight.size > 0) await Promise.all(world.inFlight);
      throwIfMissingWasUsed();
      return world.message(value);
    } catch (error) {
      throw new Error(modules.describe(error, "module" in task ? task.module : undefined), { cause: error });
    } finally {
      depth--;
    }
  });

  addEventListener("unhandledrejection", (event) => {
    event.preventDefault();
    strays.set(event.promise, event.reason);
  });
  addEventListener("rejectionhandled", ({ promise }) => strays.delete(promise));
  clock.install();
  Object.assign(Error, { stackTraceLimit: STACK_FRAMES });
  extendBuiltIns();
  const { fetch, request, requestUrl } = networkFor(world, "");
  const clipboard = {
    readText: () => world.call("readClipboard"),
    writeText: (text: string) => world.call("writeClipboard", text),
  };
  Object.defineProperty(navigator, "clipboard", { value: clipboard });
  Object.assign(globalThis, {
    ...{ window: globalThis, app, moment, fetch, request, requestUrl, Notice: noticeClass(world) },
    DataviewAPI: app.plugins.plugins.dataview?.api,
    sleep: (milliseconds: number) => new Promise((resolve) => setTimeout(resolve, milliseconds)),
    document: unavailable("document"),
    DOMParser: unavailable("DOMParser"),
    alert: (message: unknown) => void world.call("notice", String(message)),
    ...{ confirm: unavailable("The dialog confirm"), open: unavailable("Opening a window") },
  });
}
