import { isList } from "../../base/json";
import { splitTags } from "../../markdown/tags";
import type { Loose } from "./world";

// Obsidian's `parseFrontMatter…` functions. Each gives `null` where there is no such property.

type Properties = Loose | null | undefined;

export function frontMatterEntry(properties: Properties, key: string | RegExp): unknown {
  const matches = (name: string): boolean => (typeof key === "string" ? name === key : key.test(name));
  return Object.entries(properties ?? {}).find(([name]) => matches(name))?.[1] ?? null;
}

export function frontMatterStrings(properties: Properties, key: string | RegExp): string[] | null {
  const value = frontMatterEntry(properties, key);
  if (typeof value === "string") return [value.trim()];
  return isList(value) ? value.filter((item) => typeof item === "string").map((item) => item.trim()) : null;
}

export function frontMatterAliases(properties: Properties): string[] | null {
  return frontMatterStrings(properties, /^alias(es)?$/i)?.filter(Boolean) ?? null;
}

export function frontMatterTags(properties: Properties): string[] | null {
  const tags = frontMatterStrings(properties, /^tags?$/i)?.flatMap(splitTags);
  return tags?.map((tag) => (tag.startsWith("#") ? tag : `#${tag}`)) ?? null;
}
