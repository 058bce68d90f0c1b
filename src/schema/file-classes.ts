import { fold, isWithin } from "../base/paths";
import type { DeclaredField } from "./declared";

export interface FileClass {
  name: string;
  /** Its own and the inherited ones, in the order to show them. */
  fields: DeclaredField[];
  /** A note with one of these tags, or in one of these folders, has the class. */
  tags: string[];
  folders: string[];
}

export interface FileClasses {
  classes: FileClass[];
  presets: DeclaredField[];
  /** The property by which a note names its classes. */
  alias: string;
  /** The class of the notes that have no other. */
  globalClass?: string;
  /** Nothing is declared for the notes in these. */
  excludedFolders: string[];
}

/** What decides a note's classes. */
export interface NoteTraits {
  named?: string[];
  tags?: string[];
  folder?: string;
}

export function declaresAnything({ classes, presets }: FileClasses): boolean {
  return classes.length + presets.length > 0;
}

export function classNamed({ classes }: Pick<FileClasses, "classes">, name: string): FileClass | undefined {
  return classes.find((each) => each.name === name) ?? classes.find((each) => fold(each.name) === fold(name));
}

/** Strongest first: those that the note names, those of its tags, those of its folder from the nearest outwards. */
function classesOf(menu: FileClasses, { named = [], tags = [], folder }: NoteTraits): FileClass[] {
  const depth = ({ folders }: FileClass): number =>
    Math.max(0, ...folders.map((each) => (folder !== undefined && isWithin(folder, each) ? each.length : 0)));
  const noteTags = new Set(tags.map(fold));
  const found = [
    ...named.flatMap((name) => classNamed(menu, name) ?? []),
    ...menu.classes.filter((each) => each.tags.some((tag) => noteTags.has(fold(tag)))),
    ...menu.classes.filter((each) => depth(each) > 0).sort((one, other) => depth(other) - depth(one)),
  ];
  return found.length > 0 || !menu.globalClass ? found : [classNamed(menu, menu.globalClass) ?? []].flat();
}

/** The fields with their children, by folded name. A child is `parent.child`, and of two alike the first counts. */
function byName(fields: DeclaredField[], found = new Map<string, DeclaredField>(), prefix = ""): DeclaredFields {
  for (const field of fields) {
    const key = prefix + fold(field.name);
    if (found.has(key)) continue;
    found.set(key, field);
    byName(field.children ?? [], found, `${key}.`);
  }
  return found;
}

/** By folded name. */
export type DeclaredFields = ReadonlyMap<string, DeclaredField>;

/** What is declared for one note. */
export function fieldsOfNote(menu: FileClasses, note: NoteTraits): DeclaredFields {
  const { folder } = note;
  if (folder !== undefined && menu.excludedFolders.some((each) => isWithin(folder, each))) return new Map();
  return byName([...classesOf(menu, note).flatMap(({ fields }) => fields), ...menu.presets]);
}

/** What several classes say of one name: nothing if their types differ, else what they all allow. */
function agreed(fields: DeclaredField[]): DeclaredField | undefined {
  const [first, second] = fields;
  if (!first || !second) return first;
  const { name, type, repeated } = first;
  if (fields.some((each) => each.type !== type || each.isComputed !== first.isComputed)) return undefined;
  const shared = <T>(part: (field: DeclaredField) => T): T | undefined =>
    new Set(fields.map((each) => JSON.stringify(part(each)))).size === 1 ? part(first) : undefined;
  const options = [...new Set(fields.flatMap((each) => each.options ?? []))];
  return {
    ...{ name, type, isComputed: first.isComputed, repeated: repeated && fields.every((each) => each.repeated) },
    classes: [...new Set(fields.flatMap(({ classes }) => classes))],
    options: options.length > 0 ? options : undefined,
    linksTo: shared(({ linksTo }) => linksTo),
    query: shared(({ query }) => query?.code) === undefined ? undefined : first.query,
    range: shared(({ range }) => range),
    date: shared(({ date }) => date),
  };
}

const vaultWide = new WeakMap<FileClasses, DeclaredFields>();

/** What is declared of each name where no note is in question: by the global class, a preset, else the classes. */
export function fieldsOfVault(menu: FileClasses): DeclaredFields {
  let found = vaultWide.get(menu);
  if (!found) {
    const all = menu.classes.flatMap(({ fields }) => [...byName(fields)]);
    const merged = [...Map.groupBy(all, ([key]) => key)].flatMap(([key, group]): [string, DeclaredField][] => {
      const field = agreed([...new Set(group.map(([, each]) => each))]);
      return field ? [[key, field]] : [];
    });
    vaultWide.set(menu, (found = new Map([...merged, ...fieldsOfNote(menu, {})])));
  }
  return found;
}
