import { proxy, type Remote, transfer, wrap } from "comlink";
import { messageOf } from "../base/refusal";
import type { Dialog } from "../plan/request";
import type { Engine } from "../engine/engine";
import type { EngineEvent, PageServices } from "../engine/open-vault";
import type { VaultView } from "../engine/vault-view";
import type { VaultRecord } from "../vault/registry";
import { closeSandbox, startSandbox } from "./sandbox-frames";

const DIED = "Inlet's background worker stopped, and has been started again. Your answers are kept. Try once more.";

interface Connection {
  remote: Remote<Engine>;
  /** Rejects when the worker is gone. */
  death: Promise<never>;
  /** Rejects if the worker never gets as far as answering. */
  started: Promise<void>;
  /** For a worker that replaces another: resolves once it has the vault open again. */
  ready?: Promise<unknown>;
}

let connection: Connection | undefined;
let opened: { vault: VaultRecord; page: PageServices } | undefined;

function startFailure(cause: string): Error {
  return new Error(
    `Inlet could not start its background worker (${cause.replace(/^Uncaught |\.$/g, "")}). Reload the page; if that does not help, update the browser. Your notes and drafts are untouched.`,
  );
}

function connect(): Connection {
  const worker = new Worker(new URL("../../workers/vault.ts", import.meta.url), { type: "module" });
  const remote = wrap<Engine>(worker);
  let hasStarted = false;
  const lock = remote.holdLock();
  const death = new Promise<never>((_, reject) => {
    const die = (error: Error): void => {
      worker.terminate();
      if (connection?.remote === remote) connection = undefined;
      reject(error);
    };
    // An error that is thrown later leaves the worker able to answer.
    worker.addEventListener("error", (event) => {
      if (!hasStarted) die(startFailure(event instanceof ErrorEvent ? event.message : "its file did not load"));
    });
    // A worker that is killed sends no event, but the lock that it holds is released.
    lock
      .then(
        (name) => {
          hasStarted = true;
          return navigator.locks.request(name, () => die(new Error(DIED)));
        },
        (error: unknown) => die(startFailure(messageOf(error))),
      )
      .catch(() => undefined);
  });
  const started = Promise.race([
    death,
    lock.then(
      () => undefined,
      () => death,
    ),
  ]);
  started.catch(() => undefined);
  const ready = opened && remote.open(opened.vault, proxy(opened.page)).catch(() => undefined);
  return { remote, death, started, ready };
}

/** The vault worker. A call to one that has died fails with a message, and the next call starts another. */
export const engine = new Proxy({} as Remote<Engine>, {
  get(_, method: keyof Engine) {
    return (...args: unknown[]): Promise<unknown> => {
      const { remote, death, ready } = (connection ??= connect());
      const call = remote[method] as (...values: unknown[]) => Promise<unknown>;
      return Promise.race([ready ? ready.then(() => call(...args)) : call(...args), death]);
    };
  },
});

/** Starts the worker, and rejects if it cannot start. */
export async function warmUp(): Promise<void> {
  await (connection ??= connect()).started;
}

export function openVault(vault: VaultRecord, notify: (event: EngineEvent) => void): Promise<VaultView> {
  const page: PageServices = {
    notify,
    closeSandbox,
    startSandbox: (id) => startSandbox(id).then((port) => transfer(port, [port])),
  };
  const view = engine.open(vault, proxy(page));
  opened = { vault, page };
  return view;
}

export function closeVault(): Promise<void> {
  opened = undefined;
  return engine.close();
}

export function remoteDialog(dialog: Dialog): Dialog {
  return proxy(dialog);
}
