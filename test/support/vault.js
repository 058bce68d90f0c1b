// The engine on an in-memory vault.
import { isNote } from "../../src/base/paths";
import { recordOfBytes } from "../../src/catalog/note-record";
import { Runs } from "../../src/engine/runs";
import { Workspace } from "../../src/engine/workspace";
import { memoryApprovals, MemoryJournal, MemoryStorage } from "./memory.js";

export const NOW = "2026-03-12T09:42:00Z";
export const QUICKADD = ".obsidian/plugins/quickadd/data.json";

/** With `scanStarts` the index is cold until that promise resolves. */
function indexOf(storage, catalog, scanStarts) {
  const noteWrites = async (paths) => {
    for (const path of paths.filter((each) => !each.startsWith("."))) {
      const bytes = storage.files.get(path);
      if (!bytes) catalog.remove(path);
      else if (isNote(path)) catalog.putNote(recordOfBytes(path, bytes, 0));
      else catalog.putFile(path);
    }
  };
  const scan = () => noteWrites([...storage.files.keys()]).then(() => void (catalog.listed = true));
  const filled = scanStarts ? scanStarts.then(scan) : scan();
  return { hadCache: Promise.resolve(!scanStarts), filled, listed: filled, needNotes: () => filled, noteWrites };
}

/** The real sandbox runtime in a plain worker. What keeps it from the network and from storage is tested end to end. */
async function startSandbox() {
  const worker = new Worker("/sandbox-in-one-file");
  const { port1, port2 } = new MessageChannel();
  worker.postMessage(null, [port2]);
  return { port: port1, close: () => worker.terminate() };
}

/** A user in the middle of a run, who gives `replies` in turn: each an answer, answers by label, or `null` to skip. */
export function replying(...replies) {
  const asked = [];
  return {
    asked,
    readClipboard: async () => "copied",
    allow: async () => false,
    nextEdit: async () => undefined,
    async ask({ title, fields, mayBeSkipped }) {
      asked.push(fields.map(({ label }) => label).join(", ") || title);
      const reply = replies.shift();
      if (reply === undefined) throw new Error(`Nobody expected the question “${asked.at(-1)}”.`);
      if (reply === null && !mayBeSkipped) throw new Error(`“${asked.at(-1)}” cannot be skipped.`);
      if (reply === null) return null;
      const isByLabel = typeof reply === "object" && !Array.isArray(reply);
      return Object.fromEntries(
        fields.map(({ key, label, value }) => [key, isByLabel ? (reply[label] ?? value) : reply]),
      );
    },
  };
}

/** `settings` is QuickAdd's `data.json`, or just its choices, or one choice. */
export function testVault(files = {}, settings = undefined, parts = {}) {
  const data = settings && (settings.choices && !settings.type ? settings : { choices: [settings].flat() });
  const storage = parts.storage ?? new MemoryStorage({ ...files, ...(data && { [QUICKADD]: JSON.stringify(data) }) });
  const journal = parts.journal ?? new MemoryJournal();
  const recoveries = [];
  const workspace = new Workspace({
    ...{ id: "vault", name: "Vault", storage, journal, approvals: memoryApprovals() },
    startIndex: (catalog) => indexOf(storage, catalog, parts.scanStarts),
    onRecovery: (recovery) => recoveries.push(recovery),
  });
  const runs = new Runs(workspace, startSandbox);
  const request = async ({ choice = "Run", now = NOW, ...rest } = {}) => ({
    ...{ presets: {}, answers: {}, now: Date.parse(now), seed: 1, locale: "en-US", ...rest },
    choiceId: (await workspace.findChoice(choice))?.id ?? choice,
  });
  return {
    ...{ storage, journal, workspace, runs, recoveries },
    read: (path) => storage.snapshot()[path],
    preview: async (options) => runs.preview(await request(options)),
    trial: async (options) => runs.trial(await request(options)),
    save: async (options) =>
      runs.save(await request(options), "Run", { draftId: "draft" }, options?.dialog ?? replying()),
    /** Presses Allow scripts, if the form shows it. */
    async allow(options) {
      const { toAllow } = await runs.preview(await request(options));
      for (const { hash, name } of toAllow) await workspace.approvals.put({ version: 1, hash, name, network: false });
    },
    suggest: async (source, query = "") =>
      (await workspace.settings()) && workspace.suggestions.search(source, query, 100),
  };
}

/** Saves a choice, and gives the files that changed with their text. With `allowed`, its code is allowed first. */
export async function run(files, settings, options) {
  const vault = testVault(files, settings);
  const before = vault.storage.snapshot();
  if (options?.allowed) await vault.allow(options);
  await vault.save(options);
  const after = vault.storage.snapshot();
  return Object.fromEntries(
    Object.keys({ ...before, ...after })
      .filter((path) => before[path] !== after[path] && !path.endsWith("/"))
      .map((path) => [path, after[path]]),
  );
}

/** The message that a promise is rejected with. It is an error if it is not rejected. */
export function reasonOf(promise) {
  return promise.then(
    (value) => Promise.reject(new Error(`Expected a refusal, but got ${JSON.stringify(value)}`)),
    (error) => error.message,
  );
}

/** A note's text with `|` for the cursor, or two for a selection, as the file and the current note of a request. */
export function editing(path, marked) {
  const [from, last] = [marked.indexOf("|"), marked.lastIndexOf("|")];
  const text = marked.replaceAll("|", "");
  return { files: { [path]: text }, current: { path, cursor: { text, from, to: Math.max(from, last - 1) } } };
}
