import { titleOf } from "../base/paths";
import { quoted, Refusal } from "../base/refusal";
import { type Base, parseBase } from "../bases/base-file";
import type { StoredText } from "../vault/encoding";
import type { Declarations } from "./choice-source";
import type { Stored } from "./json-file";
import { distinctionsOf } from "./namesakes";
import { LIKELY_FOLDER } from "./templates";

/** More than this must not slow every launch. */
const MAX_BASES = 1000;

/** A reader gives the same text until the file may have changed, and a form is planned at every keystroke. */
const parsed = new WeakMap<StoredText, Base>();

/** Throws a refusal that names the file if it is damaged. */
export function readBase(path: string, stored: StoredText): Base {
  try {
    const base = parsed.get(stored) ?? parseBase(stored.text);
    parsed.set(stored, base);
    return base;
  } catch (error) {
    throw error instanceof Refusal ? new Refusal(`The base ${quoted(path)} cannot be read. ${error.message}`) : error;
  }
}

/** What a view is called outside its base: by the base alone, where its own name adds nothing. */
export function viewTitle(path: string, { views }: Base, name: string): string {
  const title = titleOf(path);
  return views.length === 1 || name === title ? title : `${title}: ${name}`;
}

async function choicesOf({ lasting, problems }: Declarations, path: string, distinction: string): Promise<Stored[]> {
  try {
    const stored = await lasting.text(path);
    if (!stored) return [];
    const base = readBase(path, stored);
    const { views, faults } = base;
    if (faults.length > 0) problems.push(`Part of the base ${quoted(path)} is left out. ${faults.join(" ")}`);
    return views.map(({ name }) => ({
      id: `inlet:base:${path}#${name}`,
      name: viewTitle(path, base, name) + distinction,
      type: "Template",
      templateSource: "base",
      base: { path, view: name },
      folder: LIKELY_FOLDER,
    }));
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    problems.push(error.message);
    return [];
  }
}

/** A choice for each view of each base. */
export async function baseChoices(vault: Declarations): Promise<Stored[]> {
  const paths = [...vault.found.bases].sort(
    (one, other) => titleOf(one).localeCompare(titleOf(other)) || one.localeCompare(other),
  );
  if (paths.length > MAX_BASES) vault.problems.push(`Only the first ${MAX_BASES} of this vault's bases are listed.`);
  const distinction = distinctionsOf(paths);
  return (await Promise.all(paths.slice(0, MAX_BASES).map((path) => choicesOf(vault, path, distinction(path))))).flat();
}
