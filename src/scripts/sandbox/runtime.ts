import moment from "moment";
import "../../format/locale-data";
import { Channel } from "../channel";
import type { Task, Update } from "../protocol";
import { Modules } from "./modules";
import { networkFor } from "./network";
import { appApi, extendBuiltIns, noticeClass } from "./obsidian";
import { Tasks } from "./tasks";
import { throwIfMissingWasUsed, unavailable } from "./unavailable";
import { World } from "./world";

/** Timers longer than this are taken for time-outs, which nobody means to wait for. */
const AWAITED_TIMER = 3000;

/** Replaces `setTimeout` with one that keeps the short timers in `pending`. */
function trackTimers(pending: Set<Promise<unknown>>): void {
  const [start, clear] = [setTimeout.bind(globalThis), clearTimeout.bind(globalThis)];
  const ends = new Map<number, () => void>();
  Object.assign(globalThis, {
    setTimeout(callback: (...args: unknown[]) => unknown, delay = 0, ...args: unknown[]): number {
      const { promise, resolve } = Promise.withResolvers<void>();
      const id = start(
        () =>
          void Promise.resolve()
            .then(() => callback(...args))
            .finally(resolve),
        delay,
      );
      if (delay <= AWAITED_TIMER) pending.add(promise);
      ends.set(id, resolve);
      void promise.then(() => pending.delete(promise) && ends.delete(id));
      return id;
    },
    clearTimeout(id: number): void {
      clear(id);
      ends.get(id)?.();
    },
  });
}

/** Makes this worker a place for vault code to run, and serves the engine on `port`. */
export function serveSandbox(port: MessagePort): void {
  const plainTimeout = setTimeout.bind(globalThis);
  const nextTurn = (): Promise<void> => new Promise((resolve) => plainTimeout(resolve));
  const world = new World((name, message) => channel.call(name, message));
  const modules = new Modules(world);
  const app = appApi(world);
  const tasks = new Tasks(world, modules, app);
  const timers = new Set<Promise<unknown>>();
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
  const channel: Channel = new Channel(port, async (_name, payload) => {
    const { task, update } = payload as { task: Task; update?: Update };
    if (update) world.apply(update);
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
  trackTimers(timers);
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
  });
}
