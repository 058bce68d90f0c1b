import { readProperties } from "../../markdown/front-matter";
import { fromBinaryText, toBinaryText } from "../protocol";
import { findLinked } from "./metadata";
import { partial } from "./unavailable";
import { type Loose, pathOf, type TAbstractFile, TFile, TFolder, type World } from "./world";

export function vaultApi(world: World): Loose {
  const read = (file: unknown): Promise<string> => world.callInOrder("read", pathOf(file));
  const write = (file: unknown, text: unknown, mode?: string): Promise<string> =>
    world.callInOrder("write", pathOf(file), text, mode);
  const readBinary = async (file: unknown): Promise<ArrayBuffer> =>
    fromBinaryText(await world.callInOrder<string>("readBinary", pathOf(file))).buffer;
  const writeBinary = (file: unknown, data: ArrayBuffer, mode?: string): Promise<string> =>
    world.callInOrder("writeBinary", pathOf(file), toBinaryText(new Uint8Array(data)), mode);
  const createBinary = async (path: string, data: ArrayBuffer): Promise<unknown> =>
    world.file(await writeBinary(path, data, "create"));
  const remove = (file: unknown): Promise<void> => world.callInOrder("remove", pathOf(file));
  const makeFolder = async (path: string): Promise<unknown> =>
    world.find(await world.callInOrder<string>("makeFolder", path));
  const shared = {
    read,
    append: (file: unknown, text: unknown) => write(file, text, "append"),
    readBinary,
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
    mkdir: makeFolder,
    list: (path: string) => world.callInOrder("list", path),
    rename: (from: string, to: string) => world.move(world.file(from), to),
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
    adapter: partial("app.vault.adapter", adapter),
    get configDir() {
      return world.last?.configFolder;
    },
    getRoot: () => world.root,
    getAbstractFileByPath: (path: string) => world.find(path),
    getFileByPath: (path: string) => only(TFile, path),
    getFolderByPath: (path: string) => only(TFolder, path),
    getFiles: () => world.files(),
    getMarkdownFiles: () => world.files().filter(({ extension }) => extension.toLowerCase() === "md"),
    getAllLoadedFiles: () => [world.root, ...world.entries.values()],
    getAllFolders: (withRoot = false) =>
      [...(withRoot ? [world.root] : []), ...world.entries.values()].filter((entry) => entry instanceof TFolder),
    cachedRead: read,
    create: async (path: string, text: unknown) => world.file(await write(path, text, "create")),
    createBinary,
    createFolder: makeFolder,
    modify: (file: unknown, text: unknown) => write(file, text),
    modifyBinary: (file: unknown, data: ArrayBuffer) => writeBinary(file, data),
    copy: async (file: unknown, path: string) => createBinary(path, await readBinary(file)),
    rename: (file: TAbstractFile, path: string) => world.move(file, path),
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
    generateMarkdownLink(file: TFile, _from: string, subpath = "", alias = "") {
      const address = (findLinked(world, file.name) === file ? file.name : file.path).replace(/\.md$/, "");
      return `[[${address}${subpath}${alias && `|${alias}`}]]`;
    },
  };
}
