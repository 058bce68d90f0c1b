import { type Json, textOf } from "../../base/json";
import { fold, folderOf, isWithin, joinPath, nameOf, tidyPath } from "../../base/paths";
import { quoted, Refusal } from "../../base/refusal";
import { cleanName } from "../../format/file-names";
import { toLf } from "../../markdown/line-ends";
import { removeProperty, setProperty } from "../../markdown/property-edit";
import { fromBinaryText, toBinaryText } from "../protocol";
import { checkInsideVault } from "../../vault/overlay";
import type { Run } from "../../plan/run";

/** Plugins keep their keys in the settings folder, so only its own top-level settings can be read. */
function readable(run: Run, given: Json | undefined): string {
  const path = tidyPath(textOf(given));
  if (path !== "") checkInsideVault(path);
  const { configFolder } = run.settings;
  if (/(^|\/)\./.test(path) && fold(folderOf(path)) !== fold(configFolder)) {
    throw new Refusal(`Scripts cannot read ${quoted(path)}, which is hidden.`);
  }
  return path;
}

/** A path that a script may write to. New names are cleaned as any are; dot files and folders are off limits. */
async function writable(run: Run, given: Json | undefined): Promise<string> {
  const wanted = tidyPath(textOf(given));
  checkInsideVault(wanted);
  if (/(^|\/)\./.test(wanted) || isWithin(wanted, run.settings.configFolder)) {
    throw new Refusal(`Scripts cannot write to ${quoted(wanted)}: settings and hidden files are off limits.`);
  }
  let path = "";
  for (const name of wanted.split("/")) {
    const [, stem = name, extension = ""] = /^(.+)(\.\w{1,12})$/s.exec(name) ?? [];
    if (!cleanName(stem)) throw new Refusal(`${quoted(wanted)} is not a usable name.`);
    path = (await run.files.locate(joinPath(path, name)))?.path ?? joinPath(path, cleanName(stem) + extension);
  }
  return path;
}

async function existingText(run: Run, path: string): Promise<string> {
  const text = await run.files.text(path);
  if (text === undefined) throw new Refusal(`${quoted(path)} does not exist.`);
  return text;
}

async function listing(run: Run, folder: string): Promise<Json> {
  const stored = (await run.files.reader.entries(folder)).map(({ name }) => joinPath(folder, name));
  const planned = [...run.files.written().map(({ path }) => path), ...run.files.plannedFolders()];
  const paths = new Set([...stored, ...planned.filter((path) => folderOf(path) === folder)]);
  const found = await Promise.all(
    [...paths].filter((path) => !nameOf(path).startsWith(".")).map((path) => run.files.locate(path)),
  );
  const of = (kind: string): string[] => found.flatMap((entry) => (entry?.kind === kind ? [entry.path] : []));
  return { files: of("file"), folders: of("directory") };
}

export type FileCall = (run: Run, args: Json[]) => Promise<Json>;

/** What scripts can do to files. Every write goes to the run's overlay. */
export const FILE_CALLS: Record<string, FileCall> = {
  read: (run, [path]) => existingText(run, readable(run, path)),
  async readBinary(run, [given]) {
    const bytes = await run.files.bytes(readable(run, given));
    if (!bytes) throw new Refusal(`${quoted(textOf(given))} does not exist.`);
    return toBinaryText(bytes);
  },
  exists: async (run, [path]) => (await run.files.locate(readable(run, path))) !== undefined,
  list: (run, [path]) => listing(run, readable(run, path)),
  async write(run, [given, text, mode]) {
    const path = await writable(run, given);
    const exists = (await run.files.locate(path)) !== undefined;
    if (mode === "create" && exists) throw new Refusal(`File already exists: ${path}`);
    const start = mode === "append" && exists ? await existingText(run, path) : "";
    return run.files.writeText(path, start + toLf(textOf(text)));
  },
  writeBinary: async (run, [path, text]) =>
    run.files.writeBytes(await writable(run, path), fromBinaryText(textOf(text))),
  makeFolder: async (run, [path]) => run.files.makeFolder(await writable(run, path)),
  move: async (run, [from, to]) => run.files.move(await writable(run, from), await writable(run, to)),
  remove: async (run, [path]) => run.files.writeBytes(await writable(run, path), null),
  /** `changes` is a list of `[name, value]` to set and `[name]` to remove. */
  async editProperties(run, [given, changes]) {
    const path = await writable(run, given);
    let text = await existingText(run, path);
    for (const change of Array.isArray(changes) ? changes : []) {
      const [name, value] = Array.isArray(change) ? change : [];
      text = value === undefined ? removeProperty(text, textOf(name)) : setProperty(text, textOf(name), value);
    }
    return run.files.writeText(path, text);
  },
};
