import { twinOf } from "../command-twins";
import { usedMissing } from "./unavailable";
import type { World } from "./world";

/** The commands that the running task has started. Each begins when the one before it has ended. */
let started: Promise<unknown> = Promise.resolve();

/** `app.commands.executeCommandById`. As in Obsidian it returns at once, and a failure cannot be caught. */
export function executeCommand(world: World, id: string): boolean {
  const twin = twinOf(String(id));
  if (!twin) throw usedMissing(`The command ${id}`);
  if (twin.action === "nothing") return true;
  // It waits for the writes before it, but is not one of them, since the code that it starts may write too.
  const running = started.then(() => world.callInOrder("exists", "")).then(() => world.call("command", id));
  const done: Promise<unknown> = running.catch(() => undefined).then(() => world.inFlight.delete(done));
  world.inFlight.add(done);
  started = done;
  void running.then();
  return true;
}

export async function afterCommands<T>(value: T): Promise<T> {
  await started;
  return value;
}

/** Runs a task to the end of its commands. These do not wait for the command that may have started the task. */
export async function withOwnCommands<T>(task: () => Promise<T>): Promise<T> {
  const outer = started;
  started = Promise.resolve();
  try {
    return await afterCommands(await task());
  } finally {
    started = outer;
  }
}
