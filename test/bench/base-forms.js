// The measures of `bases.js`. This module is bundled for Node.
import { fold, nameOf, titleOf } from "../../src/base/paths";
import { evaluate } from "../../src/bases/evaluate";
import { parseExpression } from "../../src/bases/expression";
import { fileOfText } from "../../src/bases/files";
import { is, textOfValue } from "../../src/bases/values";
import { linkTargets } from "../../src/markdown/link-resolution";
import { testVault } from "../support/vault.js";

const NOW = "2026-03-12T09:42:00Z";
const SAMPLES = { number: "7", date: "2026-03-12", checkbox: "true" };

/** Saves a note for every view: with only its name and `host` given, then with every number and date filled in too. */
export async function* saveInEveryView(files, host) {
  const { choices, problems } = await listed(files);
  for (const problem of problems) yield { problem };
  for (const { id, name } of choices.filter(({ origin }) => origin === "base")) {
    const options = { choice: id, now: NOW, current: host && { path: host }, answers: { value: "Sample" } };
    const bare = await saved(files, options);
    const typed = bare.fields.filter(({ widget, offered, value }) => SAMPLES[widget] && offered && !value);
    const answers = {
      ...options.answers,
      ...Object.fromEntries(typed.map(({ key, widget }) => [key, SAMPLES[widget]])),
    };
    yield { id, name, bare, filled: bare.warnings.length > 0 ? await saved(files, { ...options, answers }) : bare };
  }
}

async function opened(files) {
  const vault = testVault(files);
  await vault.workspace.index.filled;
  return vault;
}

async function listed(files) {
  return (await opened(files)).workspace.settings();
}

async function saved(files, options) {
  const vault = await opened(files);
  const { fields, warnings, problem } = await vault.preview(options);
  if (problem) return { fields, warnings: [`Refused: ${problem.message}`] };
  await vault.save(options);
  const [path, text] = Object.entries(vault.storage.snapshot()).find(([each]) => titleOf(each) === "Sample");
  return { fields, warnings, path, text };
}

function noteOf({ path, properties, tags, links, embeds, size, ctime, mtime }) {
  const spell = (_, value) =>
    value?.type === "Link" ? `[[${[value.value.path, value.value.display?.value].filter(Boolean).join("|")}]]` : value;
  const lines = Object.entries(properties).map(([name, value]) => `"${name}": ${JSON.stringify(value, spell)}\n`);
  const linkOf = (link) => ({ kind: "link", address: link.path, display: link.display, from: path });
  return {
    ...fileOfText(path, `---\n${lines.join("")}---\n`),
    ...{ tags, size, links: links.map(linkOf), embeds: embeds.map(linkOf) },
    ...{ created: Date.parse(ctime), modified: Date.parse(mtime) },
  };
}

function plain(value) {
  if (Array.isArray(value)) return value.map(plain);
  if (is(value, "link")) return value.address;
  return value === null || typeof value !== "object" ? value : (textOfValue(value) ?? value.path);
}

/** Each recorded expression with `agrees`, `cannot tell` or `wrong`. */
export function againstOracle({ context, cases }) {
  const notes = context.files.map(noteOf);
  const named = (name) => notes.map(({ path }) => path).filter((path) => fold(nameOf(path)) === fold(name));
  const world = {
    now: new Date(context.now),
    resolve: (address, from) => linkTargets(address, from, named)[0],
    file: (path) => notes.find((note) => note.path === path),
  };
  const file = world.file(context.file.path);
  return cases.map(({ expression, expected }) => {
    const result = evaluate(parseExpression(expression), { world, formulas: context.formulas, file, host: file });
    const got = result === undefined ? undefined : JSON.stringify(plain(result));
    const verdict = got === undefined ? "cannot tell" : got === JSON.stringify(expected) ? "agrees" : "wrong";
    return { expression, expected, got, verdict };
  });
}
