import { type Document, Lexer, parseDocument } from "yaml";
import { isRecord, type Json, type JsonObject } from "../base/json";
import { LIMITS, megabytes } from "../base/limits";
import { rememberingRecent } from "../base/recent";
import { messageOf, Refusal } from "../base/refusal";

/** Offsets of a note's front matter: the YAML lies in `start`..`end`, and the body begins after the closing fence. */
export interface FrontMatter {
  start: number;
  end: number;
  bodyStart: number;
}

export function findFrontMatter(text: string): FrontMatter | undefined {
  const opening = /^---[ \t]*\n/.exec(text);
  if (!opening) return undefined;
  const fence = /\n---[ \t]*(?:\n|$)/g;
  fence.lastIndex = opening[0].length - 1;
  const closing = fence.exec(text);
  return closing ? { start: opening[0].length, end: closing.index + 1, bodyStart: fence.lastIndex } : undefined;
}

export function bodyOf(text: string): string {
  return text.slice(findFrontMatter(text)?.bodyStart ?? 0);
}

export function yamlOf(text: string): string {
  const range = findFrontMatter(text);
  return range ? text.slice(range.start, range.end) : "";
}

/** YAML that cannot be read. `line` counts from 1 within the YAML. */
export class YamlError extends Refusal {
  constructor(
    message: string,
    readonly line = 1,
  ) {
    super(message);
  }
}

/** Throws before the parser, which recurses, meets more nesting than it can bear. */
function checkDepth(yaml: string): void {
  if (yaml.length < LIMITS.yamlDepth) return;
  const indents: number[] = [];
  let flow = 0;
  let onLine = 0;
  let previous = "\n";
  for (const token of new Lexer().lex(yaml)) {
    if (previous === "\n" && token !== "\n") {
      const indent = /^ +$/.test(token) ? token.length : 0;
      while ((indents.at(-1) ?? -1) >= indent) indents.pop();
      indents.push(indent);
      onLine = 0;
    }
    if (token === "[" || token === "{") flow++;
    else if (token === "]" || token === "}") flow = Math.max(0, flow - 1);
    else if (flow === 0 && (token === "-" || token === "?" || token === ":")) onLine++;
    if (indents.length + flow + onLine > LIMITS.yamlDepth + 1) {
      throw new YamlError(`it is nested more than ${LIMITS.yamlDepth} levels deep`);
    }
    previous = token;
  }
}

/** Parses as Obsidian's users write: a key may repeat (the last wins) and tabs may indent. Offsets are kept. */
export function parseYamlDocument(yaml: string): Document.Parsed {
  if (yaml.length > LIMITS.frontMatterLength) {
    throw new YamlError(`it is larger than ${megabytes(LIMITS.frontMatterLength)}`);
  }
  checkDepth(yaml);
  const options = { uniqueKeys: false, prettyErrors: false, logLevel: "error" } as const;
  let document = parseDocument(yaml, options);
  if (document.errors.length > 0 && yaml.includes("\t")) {
    document = parseDocument(
      yaml.replace(/^[ \t]+/gm, (indent) => " ".repeat(indent.length)),
      options,
    );
  }
  const [error] = document.errors;
  if (error) throw new YamlError(error.message, yaml.slice(0, error.pos[0]).trimEnd().split("\n").length);
  return document;
}

/** A preview reads the same properties many times, and again on each key. */
const recentYaml = rememberingRecent(256, (yaml): { document: Document.Parsed; json?: string } | YamlError => {
  try {
    return { document: parseYamlDocument(yaml) };
  } catch (error) {
    if (error instanceof YamlError) return error;
    throw error;
  }
});

function sharedYaml(yaml: string): { document: Document.Parsed; json?: string } {
  const parsed = recentYaml(yaml);
  if (parsed instanceof YamlError) throw new YamlError(parsed.message, parsed.line);
  return parsed;
}

/** As `parseYamlDocument`, but YAML that was just read is not parsed again. The document must not be changed. */
export function sharedYamlDocument(yaml: string): Document.Parsed {
  return sharedYaml(yaml).document;
}

export function parseYaml(yaml: string): Json {
  const parsed = sharedYaml(yaml);
  try {
    // The detour through JSON turns an alias that refers to its own parent into an error.
    parsed.json ??= JSON.stringify(parsed.document.toJS({ maxAliasCount: LIMITS.yamlAliases }) ?? null);
    return JSON.parse(parsed.json) as Json;
  } catch (error) {
    const tooMany = messageOf(error).includes("alias count");
    throw new YamlError(tooMany ? `its aliases expand more than ${LIMITS.yamlAliases} times` : messageOf(error));
  }
}

/** Parses YAML, giving `undefined` for text that is not YAML. */
export function tryYaml(yaml: string): Json | undefined {
  try {
    return parseYaml(yaml);
  } catch {
    return undefined;
  }
}

function propertiesOrRefusal(text: string): JsonObject | Refusal {
  try {
    const value = parseYaml(yamlOf(text)) ?? {};
    if (!isRecord(value)) throw new YamlError("it is not a list of properties");
    return value;
  } catch (error) {
    if (!(error instanceof YamlError)) throw error;
    return new Refusal(`The front matter cannot be read at line ${error.line + 1}: ${error.message}.`);
  }
}

/** The properties of a note. Throws a refusal that names the line if they cannot be read. */
export function readProperties(text: string): JsonObject {
  const found = propertiesOrRefusal(text);
  if (found instanceof Refusal) throw found;
  return found;
}

/** The properties of a note, or `undefined` if they cannot be read. */
export function tryProperties(text: string): JsonObject | undefined {
  const found = propertiesOrRefusal(text);
  return found instanceof Refusal ? undefined : found;
}

/** Why a note's properties cannot be read, if that is so. */
export function frontMatterFault(text: string): Refusal | undefined {
  const found = propertiesOrRefusal(text);
  return found instanceof Refusal ? found : undefined;
}
