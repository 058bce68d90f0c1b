import { extensionOf, fold, folderOf, joinPath, tidyPath, titleOf } from "../../base/paths";
import { readProperties } from "../../markdown/front-matter";
import { VAULT_ROOT } from "../module-paths";
import { fromBinaryText, toBinaryText } from "../protocol";
import { EVENTS } from "./events";
import { LACKING } from "./lacking";
import { markdownLink } from "./metadata";
import { partial, usedMissing } from "./unavailable";
import { type Loose, pathOf, type TAbstractFile, TFile, TFolder, type World } from "./world";

function findInAnyCase(world: World, path: string): TAbstractFile | null {
  return world.find(path) ?? [...world.entries.values()].find((entry) => fold(entry.path) === fold(path)) ?? null;
}

/** A path that nothing has, numbered if need be. The extension has no dot. */
function availablePath(world: World, stem: string, extension = ""): string {
  const ending = extension && `.${extension}`;
  let path = stem + ending;
  for (let count = 1; findInAnyCase(world, path); count++) path = `${stem} ${count}${ending}`;
  return path;
}

function knownConfig({ last }: World): Loose {
  return {
    useMarkdownLinks: last?.links.markdown,
    newLinkFormat: last?.links.format,
    newFileLocation: last?.newNotes.location || "root",
    newFileFolderPath: last?.newNotes.folder || "/",
    attachmentFolderPath: last?.attachmentFolder || "/",
  };
}

function configOf(world: World, key: string): unknown {
  const known = knownConfig(world);
  if (!Object.hasOwn(known, key)) throw usedMissing(`The setting ${key}`);
  return known[key];
}

/** Every file and folder by its path. Code reads it in loops, so it is made anew only after a change. */
function fileMapOf(world: World): () => Loose {
  let last: { version: number; map: Loose } | undefined;
  return () => {
    const { entries, version } = world;
    if (last?.version !== version) last = { version, map: Object.fromEntries([["/", world.root], ...entries]) };
    return last.map;
  };
}

export function vaultApi(world: World): Loose {
  const fileMap = fileMapOf(world);
  const read = (file: unknown): Promise<string> => world.callInOrder("read", pathOf(file));
  const write = (file: unknown, text: unknown, mode?: string): Promise<void> =>
    world.write("write", pathOf(file), text, mode).then(() => undefined);
  const readBinary = async (file: unknown): Promise<ArrayBuffer> =>
    fromBinaryText(await world.callInOrder<string>("readBinary", pathOf(file))).buffer;
  const writeBinary = (file: unknown, data: ArrayBuffer, mode?: string): Promise<TFile> =>
    world.write("writeBinary", pathOf(file), toBinaryText(new Uint8Array(data)), mode);
  const createBinary = (path: string, data: ArrayBuffer): Promise<TFile> => writeBinary(path, data, "create");
  const remove = (file: unknown): Promise<void> => world.callInOrder("remove", pathOf(file));
  const makeFolder = async (path: string): Promise<unknown> =>
    world.find(await world.callInOrder<string>("makeFolder", path));
  const shared = {
    read,
    append: (file: unknown, text: unknown) => write(file, text, "append"),
    readBinary,
    async appendBinary(file: unknown, data: ArrayBuffer) {
      await writeBinary(file, await new Blob([await readBinary(file), data]).arrayBuffer());
    },
    copy: async (file: unknown, path: string) => createBinary(path, await readBinary(file)),
    exists: (path: string) => world.callInOrder("exists", path),
    getName: () => world.last?.vaultName,
    async process(file: unknown, edit: (text: string) => string) {
      const text = edit(await read(file));
      await write(file, text);
      return text;
    },
  };
  const adapter = {
    ...shared,
    write: (path: string, text: unknown) => write(path, text),
    writeBinary: (path: string, data: ArrayBuffer) => writeBinary(path, data),
    remove,
    trashLocal: remove,
    trashSystem: (path: string) => remove(path).then(() => true),
    mkdir: makeFolder,
    basePath: VAULT_ROOT,
    getBasePath: () => VAULT_ROOT,
    getFullPath: (path: string) => `${VAULT_ROOT}/${path}`,
    list: (path: string) => world.callInOrder("list", path),
    rename: (from: string, to: string) => world.move(world.find(from) ?? new TFile(from), to, false),
    stat(path: string) {
      const entry = world.find(path);
      return Promise.resolve(entry && (entry instanceof TFile ? { type: "file", ...entry.stat } : { type: "folder" }));
    },
  };
  const only = <T>(kind: new (path: string) => T, path: string): T | null => {
    const entry = world.find(path);
    return entry instanceof kind ? entry : null;
  };
  return {
    ...shared,
    adapter: partial("app.vault.adapter", adapter, LACKING.adapter),
    ...EVENTS,
    get configDir() {
      return world.last?.configFolder;
    },
    getRoot: () => world.root,
    get fileMap() {
      return fileMap();
    },
    getAbstractFileByPath: (path: string) => world.find(path),
    getAbstractFileByPathInsensitive: (path: string) => findInAnyCase(world, path),
    getAvailablePath: (stem: string, extension?: string) => availablePath(world, stem, extension),
    get config() {
      return partial("app.vault.config", knownConfig(world));
    },
    getConfig: (key: string) => configOf(world, key),
    getFileByPath: (path: string) => only(TFile, path),
    getFolderByPath: (path: string) => only(TFolder, path),
    getFiles: () => world.files(),
    getMarkdownFiles: () => world.files().filter(({ extension }) => extension.toLowerCase() === "md"),
    getAllLoadedFiles: () => [world.root, ...world.entries.values()],
    getAllFolders: (withRoot = false) =>
      [...(withRoot ? [world.root] : []), ...world.entries.values()].filter((entry) => entry instanceof TFolder),
    cachedRead: read,
    create: (path: string, text: unknown) => world.write("write", path, text, "create"),
    createBinary,
    createFolder: makeFolder,
    modify: (file: unknown, text: unknown) => write(file, text),
    modifyBinary: (file: unknown, data: ArrayBuffer) => writeBinary(file, data),
    rename: (file: TAbstractFile, path: string) => world.move(file, path, false),
    delete: remove,
    trash: remove,
  };
}

export function fileManagerApi(world: World): Loose {
  return {
    /** Only the properties that the callback changes are rewritten. */
    async processFrontMatter(file: unknown, edit: (properties: Loose) => unknown) {
      const before = readProperties(await world.callInOrder("read", pathOf(file)));
      const after: Loose = structuredClone(before);
      await edit(after);
      const changed = Object.keys({ ...before, ...after }).filter(
        (key) => JSON.stringify(before[key]) !== JSON.stringify(after[key]),
      );
      await world.callInOrder(
        "editProperties",
        pathOf(file),
        changed.map((key) => (after[key] === undefined ? [key] : [key, after[key]])),
      );
    },
    renameFile: (file: TAbstractFile, path: string) => world.move(file, path),
    trashFile: (file: unknown) => world.callInOrder("remove", pathOf(file)),
    getNewFileParent: (from?: string) => world.newNoteFolder(from || undefined),
    generateMarkdownLink: (file: TFile, from?: string, subpath?: string, alias?: string) =>
      markdownLink(world, file, from ?? "", subpath ?? "", alias ?? ""),
    createNewMarkdownFile(folder: TFolder | null, name?: string, text = "") {
      const stem = joinPath((folder ?? world.newNoteFolder()).path, (name || "Untitled").replace(/\.md$/, ""));
      return world.write("write", availablePath(world, tidyPath(stem), "md"), text, "create");
    },
    getAvailablePathForAttachment(name: string, from = world.currentFile()?.path ?? "") {
      const setting = world.last?.attachmentFolder ?? "";
      const folder = /^\.(\/|$)/.test(setting) ? joinPath(folderOf(from), setting.slice(2)) : setting;
      const stem = tidyPath(joinPath(folder, titleOf(name)));
      return Promise.resolve(availablePath(world, stem, extensionOf(name).slice(1)));
    },
  };
}
