import { isList, isRecord, type Json, type JsonObject, textOf, tryJson } from "../../base/json";
import { fold } from "../../base/paths";
import { quoted, Refusal } from "../../base/refusal";
import { typedInput } from "../../form/typed-input";
import type { Input } from "../../format/input";
import { isReserved, isUnnamed, NOTE_TEXT, propertyKey } from "../../format/input-keys";
import { slotOf } from "../../format/pieces";
import type { Token, TokenScope, Tree } from "../../format/tree";
import { tryYaml } from "../../markdown/front-matter";
import { plainValue, yamlAfterColon, yamlString } from "../../markdown/yaml-text";
import { coerce } from "../../schema/coerce";
import { type DeclaredField, hasChoices } from "../../schema/declared";
import type { FieldType } from "../../schema/field-type";
import { classNamed } from "../../schema/file-classes";
import type { Uses } from "../run";

type Types = Uses<"typeOf" | "rendering">;

/** The questions for one value, and how their answers make it. Blank answers make `undefined`. */
interface Asked {
  inputs: Input[];
  value(answer: TokenScope["answer"]): Promise<Json | undefined>;
}

const PART = /\{\{([^:}]+)(?::([^}]*))?}}/g;

/** A link presets a field by its name, unless that name is the key of something else. */
function inputFor(name: string): Input {
  const isTaken = isUnnamed(fold(name)) || isReserved(name) || fold(name) === NOTE_TEXT;
  return { key: isTaken ? propertyKey(name) : name, label: name, widget: "text", optional: true, offered: "blank" };
}

function askToken(input: Input): Token {
  return { kind: "ask", input, output: {}, raw: "", warnings: [] };
}

function askedInParts(name: string, pattern: string): Asked {
  const parts = new Map([...pattern.matchAll(PART)].map(([, part = "", options = ""]) => [part, tryJson(options)]));
  const inputs = [...parts].map(([part, options], index): Input => ({
    ...inputFor(parts.size > 1 ? `${name}: ${part}` : name),
    ...(isList(options) && { widget: "pick", options: options.map((each) => ({ value: textOf(each) })) }),
    help: index === 0 ? `Written as ${pattern.replace(PART, "‹$1›")}` : undefined,
  }));
  return {
    inputs,
    async value(answer) {
      const texts: string[] = [];
      for (const input of inputs) texts.push(textOf(await answer(input)).trim());
      const names = [...parts.keys()];
      const filled = pattern.replace(PART, (_, part: string) => texts[names.indexOf(part)] ?? "");
      return texts.some(Boolean) ? filled : undefined;
    },
  };
}

/** YAML, which JSON is too. Text that holds no list or map stays text. */
function askedRaw(name: string): Asked {
  const input: Input = { ...inputFor(name), widget: "textarea", placeholder: "YAML or JSON" };
  return {
    inputs: [input],
    async value(answer) {
      const text = textOf(await answer(input));
      const parsed = text.trim().startsWith("[[") ? undefined : tryYaml(text);
      return isList(parsed) || isRecord(parsed) ? parsed : text.trim() || undefined;
    },
  };
}

function askedByType({ rendering }: Types, name: string, type: FieldType): Asked {
  const typed = typedInput(inputFor(name), type, { kind: "field", name }, true);
  const isFreeText = typed.widget === "pick" && !typed.multi && type.declared && !hasChoices(type.declared);
  const input = isFreeText && !typed.options ? inputFor(name) : typed;
  const destination = { name, shape: type, quoted: false, locale: rendering.locale };
  return {
    inputs: [input],
    async value(answer) {
      const given = await answer(input);
      return textOf(given).trim() ? plainValue(coerce(given, destination)) : undefined;
    },
  };
}

/** A map of the children that have an answer. A list of maps gets that one as its first. */
function askedAsMap(run: Types, name: string, { children = [], repeated }: DeclaredField): Asked {
  const parts = children.flatMap((child): [string, Asked][] =>
    child.isComputed ? [] : [[child.name, askedWhole(run, `${name}.${child.name}`, child)]],
  );
  return {
    inputs: parts.flatMap(([, { inputs }]) => inputs),
    async value(answer) {
      const entries: [string, Json][] = [];
      for (const [key, part] of parts) {
        const value = await part.value(answer);
        if (value !== undefined) entries.push([key, value]);
      }
      const map: JsonObject = Object.fromEntries(entries);
      return entries.length === 0 ? undefined : repeated ? [map] : map;
    },
  };
}

/** How a field is asked that one question of its type cannot fill. The user's override makes it a plain one. */
function askedSpecially(run: Types, name: string, field: DeclaredField): Asked | undefined {
  if (!run.typeOf(name, false, field)?.declared) return undefined;
  if (field.children?.length) return askedAsMap(run, name, field);
  if (field.type === "nested") return askedRaw(name);
  return field.pattern?.match(PART) ? askedInParts(name, field.pattern) : undefined;
}

function askedWhole(run: Types, name: string, field: DeclaredField): Asked {
  const type = run.typeOf(name, false, field) ?? { ...field, source: "declared" };
  return askedSpecially(run, name, field) ?? askedByType(run, name, type);
}

function fieldToken(run: Types, field: DeclaredField): Token {
  const asked = askedSpecially(run, field.name, field);
  // A plain question gets its widget as any other does, from the property that it fills.
  if (!asked) return askToken(inputFor(field.name));
  return {
    ...{ kind: "derived", raw: "", warnings: [] },
    async declare(scope) {
      for (const input of asked.inputs) await scope.declare(input);
    },
    value: async (scope) => slotOf((await asked.value((input) => scope.answer(input))) ?? "", "answer"),
  };
}

/** A template made from the fields of a file class, and the folder that its notes go to. */
export function templateOfClass(run: Types & Uses<"settings">, name: string): { tree: Tree; folder?: string } {
  const menu = run.settings.metadataMenu;
  const found = classNamed(menu, name);
  if (!found) throw new Refusal(`Metadata Menu has no file class ${quoted(name)} in this vault, or is switched off.`);
  const aliasType = run.typeOf(menu.alias, false);
  const isListed = found.name.includes(",") || (aliasType?.repeated && aliasType.source !== "inferred");
  const lines = found.fields.flatMap((field): Tree => {
    if (field.name === menu.alias) return [];
    // The plugin fills in a computed field only where the note has it.
    return field.isComputed
      ? [`${yamlString(field.name)}:\n`]
      : [`${yamlString(field.name)}: `, fieldToken(run, field), "\n"];
  });
  const text = askToken({ ...inputFor("Note text"), key: NOTE_TEXT, widget: "textarea", offered: "text" });
  const named = `${yamlString(menu.alias)}:${yamlAfterColon(isListed ? [found.name] : found.name)}\n`;
  return { tree: ["---\n", named, ...lines, "---\n", text], folder: found.folders[0] };
}
