// Running the body of a user script, for the tests of Obsidian's API.
import { run } from "../support/vault.js";

export const MACRO = {
  ...{ id: "m", name: "Run", type: "Macro" },
  macro: { id: "mm", name: "Run", commands: [{ id: "k", name: "s", type: "UserScript", path: "s.js", settings: {} }] },
};

/** The body has `app`, `obsidian`, and `file`, which finds a file or a folder. */
export function scriptOf(body) {
  const file = "const file = (path) => app.vault.getAbstractFileByPath(path);";
  return { "s.js": `module.exports = async ({ app, obsidian }) => { ${file} ${body} };` };
}

export function changesOf(body, files = {}, options = {}) {
  return run({ ...files, ...scriptOf(body) }, MACRO, { allowed: true, ...options });
}

/** What a body returns, as JSON carries it. */
export async function resultOf(body, files, options) {
  const keep = `await app.vault.create("result.json", JSON.stringify([await (async () => { ${body} })()]));`;
  return JSON.parse((await changesOf(keep, files, options))["result.json"])[0];
}

export function appSettings(settings) {
  return { ".obsidian/app.json": JSON.stringify(settings) };
}
