import { isList, isRecord, tryJson } from "../base/json";
import { tidyPath } from "../base/paths";
import { quoted, Refusal } from "../base/refusal";
import type { Bytes } from "../vault/storage";
import { type Choice, readChoice } from "./choice";
import type { ListedChoice } from "./choice-list";
import { recordsAt, stringAt } from "./json-file";
import { ALL_MIGRATED, upgradedChoices } from "./quickadd";

export interface Imported {
  choices: Choice[];
  /** The templates and scripts that came with them. */
  files: { path: string; bytes: Bytes }[];
}

function decodeAsset(asset: Record<string, unknown>): Imported["files"][number] {
  const path = tidyPath(stringAt(asset, "originalPath"));
  if (!/\.(md|canvas|base|js)$/i.test(path) || /(^|\/)\./.test(path)) {
    throw new Refusal(`The package holds ${quoted(path)}, which is no template or script inside the vault.`);
  }
  try {
    return { path, bytes: Uint8Array.from(atob(stringAt(asset, "content")), (character) => character.charCodeAt(0)) };
  } catch {
    throw new Refusal(`The package's copy of ${quoted(path)} is damaged.`);
  }
}

/** Reads a QuickAdd package, a QuickAdd `data.json`, Inlet's own export, a list of choices or a single one. */
export function readImport(text: string): Imported {
  const parsed = tryJson(text);
  if (parsed === undefined) throw new Refusal("This file is not valid JSON.");
  const stored = isRecord(parsed) && !("type" in parsed) ? parsed : { choices: isList(parsed) ? parsed : [parsed] };
  const isPackage = "schemaVersion" in stored;
  if (isPackage && stored.schemaVersion !== 1) throw new Refusal("This package is from a newer QuickAdd.");
  const entries = recordsAt(stored, "choices");
  const packaged = entries.filter(
    (entry) =>
      !entries.some(({ choice }) => isRecord(choice) && choice.type === "Multi" && choice.id === entry.parentChoiceId),
  );

  const settings = isPackage ? { choices: packaged.map(({ choice }) => choice), migrations: ALL_MIGRATED } : stored;
  const choices = upgradedChoices(settings).map((raw) => {
    const choice = readChoice(raw);
    return { ...choice, id: choice.id || crypto.randomUUID() };
  });
  if (choices.length === 0) throw new Refusal("This file holds no choices.");
  return { choices, files: recordsAt(stored, "assets").map(decodeAsset) };
}

/** The choices as JSON that `readImport` reads, each group with its present members. */
export function exportChoices(listed: ListedChoice[], ids: string[]): string {
  const build = ({ id, choice }: ListedChoice): Choice[] => {
    if (choice?.type !== "Multi") return choice ? [choice] : [];
    return [{ ...choice, choices: listed.filter(({ group }) => group === id).flatMap(build) }];
  };

  const choices = listed.filter(({ id }) => ids.includes(id)).flatMap(build);
  return `${JSON.stringify({ version: 1, migrations: ALL_MIGRATED, choices }, null, 2)}\n`;
}
