import { isRecord, type Json } from "../base/json";
import type { FieldValue } from "../markdown/field-value";
import { findFrontMatter, tryYaml, yamlOf } from "../markdown/front-matter";
import { setProperty } from "../markdown/property-edit";
import { readPropertyValues } from "../markdown/property-values";
import type { Writable } from "../markdown/yaml-text";
import { type Piece, Skeleton } from "./pieces";
import { quoteLooseValues, topLevelBlocks } from "./yaml-slots";

// Each top-level block is read alone, since a template's front matter is often no valid YAML as a whole.

export interface Property {
  name: string;
  value: Json;
  written: FieldValue[];
}

export interface TemplateProperty extends Property {
  /** A date, a title or code gives its value, which only the rendered note shows. */
  isComputed: boolean;
}

/** The whole value is a token of another plugin, such as `{{author}}`. Nothing here will fill it. */
const FOREIGN_TOKEN = /(?<=:[ \t])[ \t]*(["']?)\{\{[^{}\n]*}}\1[ \t]*$/m;

function propertiesOfBlock(block: string): Property[] {
  const parsed = tryYaml(block);
  if (!isRecord(parsed)) return [];
  const written = Map.groupBy(readPropertyValues(block), ({ name }) => name);
  return Object.entries(parsed).map(([name, value]) => ({ name, value, written: written.get(name) ?? [] }));
}

/** The properties of a template that none of its questions fills. Of two with one name, the last counts. */
export function unaskedProperties(pieces: Piece[]): TemplateProperty[] {
  const skeleton = new Skeleton(pieces.filter((piece) => typeof piece === "string" || piece.cursor === undefined));
  const found = new Map<string, TemplateProperty | undefined>();
  for (const block of topLevelBlocks(yamlOf(skeleton.text))) {
    const readable = quoteLooseValues(block.replace(FOREIGN_TOKEN, ""), skeleton);
    for (const property of propertiesOfBlock(readable)) {
      const slots = skeleton.slotsIn(JSON.stringify(property.value));
      const isAsked = skeleton.holdsSlot(property.name) || slots.some(({ origin }) => origin === "answer");
      found.set(property.name, isAsked ? undefined : { ...property, isComputed: slots.length > 0 });
    }
  }
  return [...found.values()].filter((property) => property !== undefined);
}

/** The properties of a rendered note, by name. */
export function renderedProperties(note: string): Map<string, Property> {
  const properties = topLevelBlocks(yamlOf(note)).flatMap(propertiesOfBlock);
  return new Map(properties.map((property) => [property.name, property]));
}

/** A note's front matter alone, less one property. */
export function withoutProperty(note: string, name: string): string {
  const holdsIt = (block: string): boolean => propertiesOfBlock(block).some((property) => property.name === name);
  const others = topLevelBlocks(yamlOf(note)).filter((block) => !holdsIt(block));
  return `---\n${others.join("")}---\n`;
}

/** Sets a property, even if another one of the note cannot be read. */
export function withPropertySet(note: string, name: string, value: Writable): string {
  const range = findFrontMatter(note);
  const blocks = topLevelBlocks(yamlOf(note));
  const index = blocks.findLastIndex(
    (block) => block.includes(name) && propertiesOfBlock(block).some((property) => property.name === name),
  );
  if (!range || index < 0) return setProperty(note, name, value);
  blocks[index] = yamlOf(setProperty(`---\n${blocks[index] ?? ""}---\n`, name, value));
  return note.slice(0, range.start) + blocks.join("") + note.slice(range.end);
}
