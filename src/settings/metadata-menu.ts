import { isNote, joinPath, tidyPath, withoutExtension } from "../base/paths";
import { quoted, Refusal } from "../base/refusal";
import type { FileClass, FileClasses } from "../schema/file-classes";
import type { VaultReader } from "../vault/reader";
import { type Stored, stringAt, stringsAt } from "./json-file";
import { type ClassNote, readClassNote, withInheritance } from "./metadata-menu/class-note";
import { type FieldOrigin, readFields } from "./metadata-menu/field";
import type { Plugins } from "./plugins";
import { isText, isTexts, type Shape, shapeProblems } from "./shapes";

export interface MetadataMenu extends FileClasses {
  /** The folder of the classes, or the empty string. */
  folder: string;
  /** The files and folders that these declarations come from, so that a change in one is noticed. */
  sources: string[];
}

const PLUGIN = "metadata-menu";
const SHAPE: Shape = {
  classFilesPath: isText,
  fileClassAlias: isText,
  globalFileClass: isText,
  fileClassExcludedFolders: isTexts,
};
/** A folder that holds more is not one of classes, and must not slow every launch. */
const MOST_CLASSES = 2000;
const MOST_PROBLEMS = 5;

/** The settings are read before each save, and the classes only when the reader is a new one. */
const lastRead = new WeakMap<VaultReader, { key: string; read: Promise<[MetadataMenu, problems: string[]]> }>();

async function notesIn(reader: VaultReader, folder: string): Promise<string[]> {
  const entries = (await reader.entries(folder)).filter(({ name }) => !name.startsWith("."));
  const found = await Promise.all(
    entries.map(async ({ name, kind }) =>
      kind === "directory" ? notesIn(reader, joinPath(folder, name)) : [joinPath(folder, name)].filter(isNote),
    ),
  );
  return found.flat();
}

/** Gives `undefined` where the work is refused, and tells why. */
async function unlessRefused<T>(work: () => Promise<T>, tell?: (cause: string) => void): Promise<T | undefined> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    tell?.(error.message);
    return undefined;
  }
}

async function readClasses(
  reader: VaultReader,
  setting: string,
  originOf: (className: string) => FieldOrigin,
): Promise<FileClass[]> {
  const folder = setting ? await reader.locate(setting) : undefined;
  if (folder?.kind !== "directory") return [];
  const paths = (await notesIn(reader, folder.path)).sort((one, other) => one.localeCompare(other));
  const read = (path: string): Promise<ClassNote | undefined> => {
    const name = withoutExtension(path.slice(folder.path.length + 1));
    const origin = originOf(name);
    return unlessRefused(
      async () => readClassNote(name, (await reader.text(path))?.text ?? "", origin),
      (cause) => origin.complain(`is left out. ${cause.replace(/\.$/, "")}`),
    );
  };
  const notes = await Promise.all(paths.slice(0, MOST_CLASSES).map(read));
  return withInheritance(notes.filter((note) => note !== undefined));
}

async function readDeclarations(stored: Stored, file: string, reader: VaultReader): Promise<[MetadataMenu, string[]]> {
  const problems = new Set(shapeProblems(stored, SHAPE, file));
  const folder = tidyPath(stringAt(stored, "classFilesPath"));
  const sources = new Set(folder ? [folder] : []);
  const originOf = (className?: string): FieldOrigin => ({
    className,
    async readNote(given) {
      const path = tidyPath(given);
      if (path === "" || /(^|\/)\./.test(path)) return undefined;
      sources.add(path);
      return (await unlessRefused(() => reader.text(path)))?.text;
    },
    complain: (fault) =>
      void problems.add(`${className === undefined ? quoted(file) : `The file class ${quoted(className)}`} ${fault}.`),
  });
  const [presets, classes] = await Promise.all([
    readFields(stored.presetFields, originOf()),
    readClasses(reader, folder, originOf),
  ]);
  const menu = {
    classes,
    presets: presets.map(({ field }) => field),
    alias: stringAt(stored, "fileClassAlias").trim() || "fileClass",
    globalClass: stringAt(stored, "globalFileClass") || undefined,
    excludedFolders: stringsAt(stored, "fileClassExcludedFolders").map(tidyPath).filter(Boolean),
    folder,
    sources: [...sources],
  };
  const all = [...problems].sort();
  if (all.length <= MOST_PROBLEMS + 1) return [menu, all];
  return [
    menu,
    [...all.slice(0, MOST_PROBLEMS), `Metadata Menu's fields have ${all.length - MOST_PROBLEMS} more faults.`],
  ];
}

/** The preset fields and file classes of Metadata Menu. There are none while it is off. */
export async function readMetadataMenu(
  plugins: Plugins,
  reader: VaultReader,
  problems: string[],
): Promise<MetadataMenu> {
  const stored = (await plugins.settingsOf(PLUGIN)) ?? {};
  const key = JSON.stringify(stored);
  let last = lastRead.get(reader);
  if (last?.key !== key) {
    lastRead.set(reader, (last = { key, read: readDeclarations(stored, plugins.fileOf(PLUGIN), reader) }));
    last.read.catch(() => lastRead.delete(reader));
  }
  const [menu, faults] = await last.read;
  problems.push(...faults);
  return menu;
}

/** A choice for each class. Its form asks for the folder, unless the class names exactly one. */
export function classChoices({ classes }: MetadataMenu): Stored[] {
  return classes.map(({ name, folders }) => ({
    id: `inlet:class:${name}`,
    name,
    type: "Template",
    templateSource: "class",
    fileClass: name,
    ...(folders.length === 0 && { folder: { enabled: true, chooseWhenCreatingNote: true, startsLikely: true } }),
    ...(folders.length > 1 && { folder: { enabled: true, folders } }),
  }));
}
