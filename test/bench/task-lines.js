// Compares Inlet's task lines with those that the Tasks plugin's own tests expect.
// Usage: node test/bench/task-lines.js CHECKOUT, where CHECKOUT holds obsidian-tasks-group/obsidian-tasks.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import rrule from "rrule";
import typescript from "typescript";
import { loadInNode } from "../support/in-node.js";

const [checkout] = process.argv.slice(2);
if (!checkout) {
  console.error("Usage: node test/bench/task-lines.js CHECKOUT");
  process.exit(2);
}

const FORMATS = { tasksPluginEmoji: "Default", dataview: "Dataview" };
const read = (path) => readFileSync(join(checkout, path), "utf8");
const literal = (text) => text.replace(/[.*+?^$()|[\]\\]/g, "\\$&");

/** The plugin's own symbols, by its names for them, such as `dueDateSymbol` and `High`. */
function symbolsOf(format) {
  const pairs = read(`src/TaskSerializer/${FORMATS[format]}TaskSerializer.ts`).matchAll(/^ +(\w+): '(.+)',$/gm);
  return Object.fromEntries([...pairs].map(([, name, symbol]) => [name, symbol]));
}

function approvedLines(format) {
  return readdirSync(join(checkout, "tests/TaskSerializer"))
    .filter((name) => name.endsWith(`${format}-snippet.approved.md`))
    .flatMap((name) => read(`tests/TaskSerializer/${name}`).split("\n").filter(Boolean));
}

/** Runs the tests of `serialize` with stand-ins, only to collect what they expect. Most have no description. */
function serializerLines(format) {
  const source = read(`tests/TaskSerializer/${FORMATS[format]}TaskSerializer.test.ts`);
  const tests = /^ {4}describe\('serialize'[^]*?^ {4}}\);/m.exec(source)[0];
  const symbols = { ...symbolsOf(format), prioritySymbols: symbolsOf(format) };
  const anything = new Proxy(function () {}, { get: () => anything, apply: () => anything, construct: () => anything });
  const expected = [];
  const test = (_, body) => body();
  runInNewContext(typescript.transpile(`${/const dateFields.*/.exec(source) ?? ""}${tests}`), {
    ...{ ...symbols, symbols, DATAVIEW_SYMBOLS: symbols, serialize: anything, describe: test },
    ...{ TaskBuilder: anything, RecurrenceBuilder: anything, Priority: anything, OnCompletion: anything },
    it: Object.assign(test, { each: (rows) => (_, body) => rows.forEach((row) => body(row)) }),
    expect: () => ({
      toEqual: (text) => expected.push(`Task${text}`),
      toMatchInlineSnapshot: (text) => expected.push(JSON.parse(text)),
    }),
  });
  return expected.map((text) => `- [ ] ${text}`);
}

/** These tests expect no wording, so each rule is expected as the plugin words it: by rrule's `toText`. */
function recurrenceCases(path, format) {
  const rules = new Set(
    [...read(path).matchAll(/(?:RuleText: |interval: |rule\()'(every [^']+)'/g)].map(([, rule]) => rule),
  );
  const { recurrenceSymbol, dueDateSymbol } = symbolsOf(format);
  const field = (text) => (format === "dataview" ? `  [${text}]` : ` ${text}`);
  return [...rules].map((rule) => {
    const [, text, ending = ""] = /^(.+?)( when done)?$/.exec(rule);
    const worded = new rrule.RRule(rrule.RRule.parseText(text)).toText() + ending;
    const line = `- [ ] Task${field(`${recurrenceSymbol} ${worded}`)}${field(`${dueDateSymbol} 2024-02-29`)}`;
    return { line, answers: { value: `Task ${rule} due 2024-02-29` }, outside: [] };
  });
}

const WORDS = {
  dueDateSymbol: "due ",
  scheduledDateSymbol: "scheduled ",
  startDateSymbol: "start ",
  recurrenceSymbol: "",
};

/** What a user would enter for a line, with its fields reversed. Those `outside` the form are typed as they stand. */
function caseOf(line, format) {
  const symbols = Object.entries(symbolsOf(format));
  const [, status, text, blockId] = /^- \[(.)] (.*?)( \^\S+)?$/.exec(line);
  const [description, ...fields] = text.split(
    new RegExp(` +(?=\\[?(?:${symbols.map(([, each]) => literal(each)).join("|")}))`),
  );
  const entered = { line, outside: [...(status === " " ? [] : ["status"]), ...(blockId ? ["block id"] : [])] };
  const typed = fields.toReversed().flatMap((written) => {
    const bare = written.replace(/^\[|]$/g, "");
    const [name, symbol] = symbols.find(([, each]) => `${bare} `.startsWith(`${each} `));
    const value = bare.slice(symbol.length + 1);
    if (name === "createdDateSymbol") entered.created = value;
    else if (name in WORDS) return WORDS[name] + value;
    else if (!name.endsWith("Symbol")) return `!${name.toLowerCase()}`;
    else entered.outside.push(name.replace("Symbol", ""));
    return name === "createdDateSymbol" ? [] : written;
  });
  entered.filter = description.startsWith("#task ") ? "#task" : "";
  const start = (status === " " ? "" : `- [${status}] `) + description.slice(entered.filter.length).trim();
  // Inlet gives a recurrence without a date its first day, unless Due is emptied.
  const hasDay = typed.some((words) => /^(due|scheduled|start) /.test(words));
  return { ...entered, answers: { value: [start, ...typed].join(" ") + (blockId ?? ""), ...(!hasDay && { due: "" }) } };
}

const { run } = await loadInNode(new URL("../support/vault.js", import.meta.url));

async function lineFor({ answers, created, filter }, taskFormat) {
  const settings = JSON.stringify({ taskFormat, globalFilter: filter, setCreatedDate: Boolean(created) });
  const files = { ".obsidian/plugins/obsidian-tasks-plugin/data.json": settings };
  const changes = await run(files, undefined, {
    choice: "inlet:task",
    answers,
    now: `${created ?? "2023-01-01"}T12:00`,
  });
  return Object.values(changes).join("").trimEnd();
}

const rows = {};
const outside = new Set();
for (const format of Object.keys(FORMATS)) {
  const sources = {
    "approved lines": approvedLines(format).map((line) => caseOf(line, format)),
    "serializer tests": serializerLines(format).map((line) => caseOf(line, format)),
    "rules of Recurrence.test.ts": recurrenceCases("tests/Task/Recurrence.test.ts", format),
    "rules of Task.test.ts": recurrenceCases("tests/Task/Task.test.ts", format),
  };
  for (const [source, cases] of Object.entries(sources)) {
    const row = (rows[`${format}: ${source}`] = { lines: cases.length, agree: 0, "with fields outside the form": 0 });
    for (const each of cases) {
      const line = await lineFor(each, format).catch(({ message }) => message);
      if (line === each.line) row.agree++;
      else console.log(`typed     ${each.answers.value}\nexpected  ${each.line}\ngot       ${line}\n`);
      if (each.outside.length > 0) row["with fields outside the form"]++;
      for (const name of each.outside) outside.add(name);
    }
  }
}
console.table(rows);
console.log(`Outside the form, and so typed in the plugin's own spelling: ${[...outside].join(", ")}`);
process.exitCode = Object.values(rows).every(({ lines, agree }) => lines > 0 && lines === agree) ? 0 : 1;
