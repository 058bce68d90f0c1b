import { isList, isRecord } from "../base/json";
import { messageOf, quoted, Refusal } from "../base/refusal";
import type { VaultReader } from "../vault/reader";

export type Stored = Record<string, unknown>;

function parseJson(text: string, path: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new Refusal(`${quoted(path)} is not valid JSON: ${messageOf(error)}.`);
  }
}

export function parseJsonObject(text: string, path: string): Stored {
  const parsed = text.trim() === "" ? {} : parseJson(text, path);
  if (!isRecord(parsed)) throw new Refusal(`${quoted(path)} does not hold settings.`);
  return parsed;
}

/** A settings file's content. A missing file is empty; so is a damaged one, whose cause is added to `problems`. */
export async function readJsonFile(reader: VaultReader, path: string, problems: string[]): Promise<Stored> {
  try {
    return parseJsonObject((await reader.text(path))?.text ?? "", path);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    problems.push(error.message);
    return {};
  }
}

// Other programs write these files, so a value of the wrong type counts as missing.

export function stringAt(stored: Stored, key: string): string {
  const value = stored[key];
  return typeof value === "string" ? value : "";
}

export function stringsAt(stored: Stored, key: string): string[] {
  const value = stored[key];
  return isList(value) ? value.filter((item) => typeof item === "string") : [];
}

export function recordsAt(stored: Stored, key: string): Stored[] {
  const value = stored[key];
  return isList(value) ? value.filter(isRecord) : [];
}

export function stringMapAt(stored: Stored, key: string): Record<string, string> | undefined {
  const value = stored[key];
  if (!isRecord(value)) return undefined;
  return Object.fromEntries(
    Object.entries(value).filter((entry): entry is [string, string] => typeof entry[1] === "string"),
  );
}
