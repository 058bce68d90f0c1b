// Shared by the planner's conformance tests and the end-to-end ones.
import { parse } from "yaml";

export const CASE_FILES = [
  ...["dates", "values", "includes", "capture-position", "capture-sections", "canvas", "template-choice"],
  ...["properties", "better", "reports", "fields", "scripts", "placement", "form", "code", "conventions"],
];

/** Cases in which the user does more than allow code, or that need another time zone, run through the real form. */
export const needsBrowser = ({ steps, timezone }) =>
  (steps !== undefined && steps.map(({ press }) => press).join() !== "Allow scripts") || timezone !== undefined;

export function splitNote(text) {
  const match = /^\uFEFF?---\r?\n([^]*?)^---(?:\r?\n|$)/m.exec(text);
  return match?.index === 0
    ? { properties: parse(match[1]), body: text.slice(match[0].length) }
    : { properties: null, body: text };
}

function namesCause(refusal, pattern) {
  if (pattern === true) throw new Error(`The case must give a pattern for its cause. The refusal was: ${refusal}`);
  return pattern !== false && new RegExp(pattern, "i").test(refusal);
}

/** What a case expects and what happened, in one shape. `refused` is a pattern for the refusal's message. */
export function outcomes(expect, refusal, before, after) {
  const { files = {}, notes = {}, json = {}, match = {}, removed = [], refused = false } = expect;
  const gone = Object.fromEntries(removed.map((name) => [name, undefined]));
  const read = (name) => {
    if (name in match && new RegExp(match[name]).test(after[name])) return match[name];
    return name in notes ? splitNote(after[name]) : name in json ? JSON.parse(after[name]) : after[name];
  };
  const changed = Object.keys({ ...before, ...after }).filter(
    (name) => before[name] !== after[name] && !name.endsWith("/"),
  );
  return {
    expected: { refused, changed: { ...files, ...notes, ...json, ...match, ...gone } },
    actual: {
      refused: refusal !== undefined && (namesCause(refusal, refused) ? refused : refusal),
      changed: Object.fromEntries(changed.map((name) => [name, read(name)])),
    },
  };
}
