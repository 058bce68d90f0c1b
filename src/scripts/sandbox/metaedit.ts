import { isList, isRecord, type Json, textOf } from "../../base/json";
import { findFrontMatter, tryProperties } from "../../markdown/front-matter";
import { parseInlineFields } from "../../markdown/inline-fields";
import { proseOf, type Span } from "../../markdown/note-links";
import { lineStartsOf, readStructure } from "../../markdown/note-structure";
import { isTagsProperty, splitTags } from "../../markdown/tags";
import { LACKING } from "./lacking";
import { frontMatterOf } from "./note-cache";
import { partial, usedMissing } from "./unavailable";
import { type Loose, TFile, type World } from "./world";

/** MetaEdit's numbers for where a property stands. */
const [YAML, INLINE, TAG] = [0, 1, 2];

interface Property {
  key: string;
  content: unknown;
  type: number;
  /** The keys that lead to a value within another. */
  path?: string[];
}

function inlineFields(text: string): (Span & { name: string; raw: string })[] {
  const starts = lineStartsOf(text);
  return proseOf(text)
    .split("\n")
    .flatMap((prose, index) => {
      const start = starts[index] ?? 0;
      const fields = prose.includes("::") ? parseInlineFields(text.slice(start, start + prose.length)) : [];
      return fields.map(({ name, raw, from, to }) => ({ name, raw, from: start + from, to: start + to }));
    });
}

function nestedIn(value: unknown, path: string[]): Property[] {
  if (!isRecord(value)) return path.length > 1 ? [{ key: path.join("."), content: value, type: YAML, path }] : [];
  return Object.entries(value).flatMap(([key, inner]) => nestedIn(inner, [...path, key]));
}

function propertiesIn(text: string): Property[] {
  const properties = (findFrontMatter(text) && tryProperties(text)) ?? {};
  return [
    ...readStructure(text).tags.map(({ tag }) => ({ key: tag, content: tag, type: TAG })),
    ...Object.entries(properties).map(([key, content]) => ({ key, content, type: YAML })),
    ...nestedIn(properties, []),
    ...inlineFields(text).map(({ name, raw }) => ({ key: name, content: raw, type: INLINE })),
  ];
}

function withNested(holder: unknown, [key, ...rest]: string[], value: unknown): unknown {
  if (key === undefined || !isRecord(holder)) return value;
  return { ...holder, [key]: withNested(holder[key], rest, value) };
}

/** The MetaEdit plugin with its default settings: it reads and sets properties and inline fields. */
export function metaEditApi(world: World): Loose {
  let queue: Promise<unknown> = Promise.resolve();

  /** Each call reads the note after the calls before it have written, awaited or not. An unknown file is passed over. */
  function withNote<T>(target: unknown, work: (text: string, file: TFile) => T): Promise<Awaited<T> | undefined> {
    const file = typeof target === "string" ? world.find(target) : target;
    if (!(file instanceof TFile)) return Promise.resolve(undefined);
    const result = queue.then(
      async (): Promise<Awaited<T>> => await work(await world.callInOrder("read", file.path), file),
    );
    queue = result.catch(() => undefined);
    return result.then((value) => value);
  }

  async function setProperty({ path }: TFile, key: string, value: unknown): Promise<void> {
    const items = isList(value) ? (value as Json[]) : [value as Json];
    const tags =
      isTagsProperty(key) && items.flatMap((item) => splitTags(textOf(item))).map((tag) => tag.replace(/^#/, ""));
    await world.callInOrder("editProperties", path, [!tags ? [key, value] : tags.length > 0 ? [key, tags] : [key]]);
  }

  const update = (adds: boolean) => (key: string, value: unknown, target: unknown) =>
    withNote(target, async (text, file) => {
      const found = propertiesIn(text).find((property) => property.key === key);
      if (found?.type === TAG) throw usedMissing("Changing a tag with MetaEdit");
      if (found?.type === INLINE) {
        const fields = inlineFields(text).filter(({ name }) => name === key);
        const next = fields.reduceRight(
          (all, { from, to }) => `${all.slice(0, from)} ${String(value)}${all.slice(to)}`,
          text,
        );
        await world.callInOrder("write", file.path, next);
      } else if (found || adds) {
        const [top = key, ...rest] = found?.path ?? [];
        await setProperty(file, top, withNested(tryProperties(text)?.[top], rest, value));
      }
    });

  const members = {
    update: update(false),
    addOrUpdateProperty: update(true),
    createYamlProperty: (key: string, value: unknown, target: unknown) =>
      withNote(target, async (text, file) => {
        if (!Object.hasOwn(tryProperties(text) ?? {}, key)) await setProperty(file, key, value);
        else await world.call("notice", `${file.name} has the property ${key} already, so it was left as it is.`);
      }),
    getPropertyValue: (key: string, target: unknown) =>
      withNote(target, (text) => propertiesIn(text).find((property) => property.key === key)?.content),
    getPropertiesInFile: async (target: unknown) => (await withNote(target, propertiesIn)) ?? [],
    getFilesWithProperty: (key: string) =>
      world.files().filter((file) => Object.hasOwn(frontMatterOf(file) ?? {}, key)),
  };
  return partial("metaedit", members, LACKING.metaEdit);
}
