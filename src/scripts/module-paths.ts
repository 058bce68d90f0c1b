import { folderOf } from "../base/paths";

/** Where code is told that the vault lies. A browser does not know the real place. */
export const VAULT_ROOT = "/vault";

const MODULE_FILE = /\.([cm]?js|json)$/i;

/** Resolves `.` and `..`, and drops empty names. A `..` that leads above the start is kept. */
export function resolvedNames(path: string): string[] {
  const names: string[] = [];
  for (const name of path.split("/")) {
    if (name === ".." && names.length > 0 && names.at(-1) !== "..") names.pop();
    else if (name !== "" && name !== ".") names.push(name);
  }
  return names;
}

function placesOf(given: string, from: string): string[] {
  const id = given.replaceAll("\\", "/").replace(/^file:\/\//, "");
  if (id.startsWith(`${VAULT_ROOT}/`)) return [id.slice(VAULT_ROOT.length)];
  if (/^\.\.?\//.test(id)) return [`${folderOf(from)}/${id}`, id];
  return MODULE_FILE.test(id) && !/^(\/|\w+:)/.test(id) ? [id] : [];
}

/** Whether what is handed to `require` names a file of the vault, as opposed to a module of Node or Obsidian. */
export function isVaultModule(id: string): boolean {
  return placesOf(id, "").length > 0;
}

/** The paths that `require(id)` tries in the file `from`, in order. None is hidden or outside the vault. */
export function modulePaths(id: string, from: string): string[] {
  return placesOf(id, from)
    .map(resolvedNames)
    .filter((names) => !names.some((name) => name.startsWith(".")))
    .map((names) => names.join("/"))
    .flatMap((path) => (MODULE_FILE.test(path) ? [path] : [`${path}.js`, `${path}.json`, `${path}/index.js`]));
}

/** Without the `node:` that it may be written with. */
export function bareName(id: string): string {
  return id.replace(/^node:/, "");
}

const OF_COMPUTER =
  /^(electron|@electron\/remote|os|process|util|crypto|https?|net|url|stream|buffer|events|zlib|readline|vm|module|assert|querystring|worker_threads)(\/|$)/;

/** What a module that only Obsidian on a computer has is for, in words that follow "needs". */
export function desktopModuleNeed(id: string): string | undefined {
  const name = bareName(id);
  if (name === "child_process") return "a system command (“child_process”)";
  if (/^(original-)?fs(\/|$)/.test(name)) return "direct access to the computer's files (“fs”)";
  return OF_COMPUTER.test(name) ? `the Node module “${name}”` : undefined;
}
