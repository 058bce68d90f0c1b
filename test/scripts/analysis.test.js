import { expect } from "chai";
import { parseFormat } from "../../src/format/parse";
import { isTag } from "../../src/format/tree";
import { analyseScript, analyseTags } from "../../src/scripts/analysis/analyse";
import { maySupply } from "../../src/scripts/code-facts";
import { holds, madeOf } from "../properties/arbitraries.js";

const NOTHING = {
  usesNetwork: false,
  vaultDetail: "none",
  usesCurrentNote: false,
  mayAsk: false,
  mayDeclareInputs: false,
  obsidianNeeds: [],
  choicesRun: [],
  templatesNamed: [],
  modulesNamed: [],
  commandsRun: [],
  templatesApplied: [],
  userFunctions: [],
  userScriptNames: [],
};
const ofTemplate = (text) => analyseTags(parseFormat(text, { origin: "Mold.md" }).filter(isTag));

describe("reading a script", () => {
  const command = (id) => ({ obsidianNeeds: [`Obsidian's command “${id}”`] });
  const plugin = { obsidianNeeds: ["the plugin “meta-edit”"] };
  const module = (id) => ({ obsidianNeeds: [`the Node module “${id}”`] });
  const cases = [
    ["const { wideInputPrompt: ask } = api", { mayAsk: true }],
    ['quickAddApi.format("{{VALUE}}")', { mayAsk: true }],
    ['moment().format("YYYY")', { mayAsk: false }],
    ['// fetch(app.metadataCache, variables, tp.user.a)\n/* require("fs") */', {}],
    ['new Notice("The request to fetch your vault from dataview failed")', {}],
    ["#!/usr/bin/env node\nreturn await fetch(address)", { usesNetwork: true }],
    ["const { requestUrl: get } = obsidian", { usesNetwork: true }],
    ['import { request as get } from "obsidian"; export default get', { usesNetwork: true }],
    ['const key = "fetch"; window[key](address)', { usesNetwork: true }],
    ['eval("await fetch(address)")', { usesNetwork: true }],
    ["const { web } = tp", { usesNetwork: true }],
    ["spider.web", {}],
    ["module.exports = ({ app: a }) => a", { vaultDetail: "files" }],
    ["`${a?.[`metadataCache`]}`", { vaultDetail: "metadata" }],
    ["DataviewAPI.pages()", { vaultDetail: "metadata" }],
    ["const { getActiveFile } = workspace", { usesCurrentNote: true }],
    ['api.format("Seen in <% tp.config.active_file.path %>")', { usesCurrentNote: true }],
    ["export const quickadd = { inputs: [] }", { mayDeclareInputs: true }],
    ["const inputs = []", {}],
    ['commands.executeCommandById?.("editor:save")', { ...command("editor:save"), commandsRun: ["editor:save"] }],
    ['commands.executeCommandById("daily-notes")', { commandsRun: ["daily-notes"] }],
    ["commands.executeCommandById(`editor:${name}`)", command("editor:…")],
    ['a?.plugins?.plugins?.["meta-edit"]', plugin],
    ['const { plugins: all } = a.plugins; const { "meta-edit": edit, quickadd } = all', plugin],
    ['const registry = a.plugins; registry.getPlugin("meta-edit")', plugin],
    ["a.plugins.plugins.hasOwnProperty(id)", {}],
    ['require("obsidian"); require("moment"); require("os"); require("os")', module("os")],
    ['import { join } from "path"', {}],
    ['require("./lib/a")', { modulesNamed: ["./lib/a"] }],
    ["const qa = params.quickAddApi; qa.ai.prompt()", { obsidianNeeds: ["QuickAdd's AI assistant"] }],
    ["const Base = obsidian.SuggestModal; class Picker extends Base {}", { obsidianNeeds: ["Obsidian's dialogs"] }],
    [
      'qa["executeChoice"](`Log`); qa.executeChoice("Jo\\u0027s"); qa.executeChoice(`A ${b}`)',
      { choicesRun: ["Log", "Jo's"] },
    ],
    ['const go = qa.executeChoice.bind(qa); go("Log")', { choicesRun: ["Log"] }],
    ['const { file } = tp; file.include("[[Part]]"); list.include("b")', { templatesNamed: ["[[Part]]"] }],
    ['function ( {\nawait fetch(1 +* 2);\nqa.executeChoice("Log")', { usesNetwork: true, choicesRun: ["Log"] }],
  ];
  for (const [source, facts] of cases) {
    it(`finds ${Object.keys(facts).join(" and ") || "nothing"} in ${JSON.stringify(source)}`, () => {
      const found = analyseScript(source);
      expect(found).to.deep.equal({ ...NOTHING, mayAsk: found.mayAsk, ...facts });
    });
  }

  it("gives facts for any text", () => {
    const bits = [
      ..."(){}[]`'\"/\\.,=*#\n ",
      "${",
      "=>",
      "?.",
      "...",
      "<%",
      "%>",
      "class ",
      "import ",
      "export ",
      "const ",
      "variables",
      "eval",
      "a",
    ];
    return holds(madeOf(bits, 30), (text) => {
      expect(analyseScript(text)).to.include.keys(Object.keys(NOTHING));
      expect(ofTemplate(`<%* ${text} %><% ${text} %>`)).to.include.keys(Object.keys(NOTHING));
    });
  });

  it("reads a very long chain, and a bundle that reuses its names", () => {
    expect(analyseScript(`fetch(a)${".then(b)".repeat(20_000)}`).usesNetwork).to.equal(true);
    const bundle = "function e(t) { t = t.a || e(t.b); t.c(); }".repeat(5000);
    expect(analyseScript(`${bundle} e(qa.executeChoice); t("Log")`).choicesRun).to.deep.equal(["Log"]);
  });
});

describe("reading a template's tags", () => {
  it("follows control flow and names across tags, and leaves the prose out", () => {
    const text = 'fetch <%* const f = tp.file; if (a) { // why %>app<% f.find_tfile("Part"); %><%* } %>';
    expect(ofTemplate(text)).to.deep.equal({ ...NOTHING, vaultDetail: "files", templatesNamed: ["Part"] });
  });

  it("takes a token for data", () => {
    expect(ofTemplate('<% tp.file.include("[[{{VALUE:app}}]]") + {{VALUE:fetch}} %>')).to.deep.equal({
      ...NOTHING,
      mayAsk: true,
    });
  });

  it("reads the tags after one with a syntax error", () => {
    expect(ofTemplate('<% 1 +* ( %>\n<% require("os") %>').obsidianNeeds).to.deep.equal(["the Node module “os”"]);
  });

  for (const code of [
    "tp.user.hens()",
    'tp?.["user"].hens()',
    "const { user: { hens } } = tp",
    'tp.user[a ? "hens" : "ducks"]()',
  ]) {
    it(`names the user script in ${code}`, () => {
      const { userScriptNames } = ofTemplate(`<%* ${code} // geese %>`);
      expect(userScriptNames).to.include("hens").and.not.include("geese");
    });
  }
});

describe("whether code may supply an input", () => {
  const cases = [
    ["params.variables.due_date = 1", true],
    ['params.variables["Due Date"] = 1', true],
    ["params.variables = { ...params.variables, due_date }", true],
    ['qa.requestInputs([{ id: "due date" }])', true],
    ["params.variables[key] = 1", true],
    ["params.variables[`due ${what}`] = 1", true],
    ["const { variables: v } = params; v[key] ??= 1", true],
    ["const fill = (v) => { v[key] = 1 }; fill(params.variables)", true],
    ["params.variables = await answers()", true],
    ["params.variables = { ...book }", true],
    ["params.variables = { [key]: 1 }", true],
    ["Object.assign(params?.variables, { a: 1 }, book)", true],
    ["Reflect.set(params.variables, key, 1)", true],
    ["const due_date = 1", false],
    ["params.variables.overdue_date = 1 // due date", false],
    ["const variables = params.variables; variables.a = list[index]", false],
    ["params.variables = { ...params.variables, a: 1 }", false],
    ["Object.assign(params.variables, { a: 1 })", false],
    ["return params.variables[key]", false],
  ];
  for (const [source, expected] of cases) {
    it(`says ${expected ? "yes" : "no"} for ${source}`, () => {
      expect(maySupply(analyseScript(source), "due date", false)).to.equal(expected);
    });
  }

  it("takes the unnamed value as supplied only where it is named", () => {
    expect(maySupply(analyseScript("params.variables = book"), "value", true)).to.equal(false);
    expect(maySupply(analyseScript("params.variables.value = 1"), "value", true)).to.equal(true);
  });
});
