import { expect } from "chai";
import { parseFormat } from "../../src/format/parse";
import { tokenCompletions } from "../../src/format/token";
import { TOKENS } from "../../src/format/tokens/table";
import { capture } from "../support/choices.js";
import { editing, run } from "../support/vault.js";

// One row for each keyword: a use of it, the presets that it needs, and what it writes.
const EXAMPLES = {
  VALUE: ["{{VALUE:crop|case:upper}}", { crop: "kale" }, "KALE"],
  NAME: ["{{NAME}}", { value: "kale" }, "kale"],
  VDATE: ["{{VDATE:sow,D MMM}}", { sow: "tomorrow" }, "13 Mar"],
  DATE: ["{{DATE:DD+2}}", {}, "14"],
  TIME: ["{{TIME}}", {}, "09:42"],
  FIELD: ["{{FIELD:soil}}", { "FIELD:soil": "clay" }, "clay"],
  FILE: ["{{FILE:Beds|name:bed}}", { "FILE:name=bed|folder=Beds": "East" }, "East"],
  MVALUE: ["{{MVALUE}}", { mvalue: "x^2" }, "x^2"],
  TITLE: ["{{TITLE}}", {}, "Log"],
  FOLDER: ["{{FOLDER}}", {}, "Diary"],
  SELECTED: ["{{SELECTED}}", {}, "leek"],
  CLIPBOARD: ["({{CLIPBOARD}})", {}, "()"],
  LINKCURRENT: ["{{LINKCURRENT}}", {}, "[[East]]"],
  LINKSECTION: ["{{LINKSECTION}}", {}, "[[East#Rows]]"],
  FILENAMECURRENT: ["{{FILENAMECURRENT}}", {}, "East"],
  FOLDERCURRENT: ["{{FOLDERCURRENT}}", {}, "Beds"],
  TEMPLATE: ["{{TEMPLATE:Part.md}}", {}, "part"],
  RANDOM: ["{{RANDOM:4}}", {}, /^[A-Za-z0-9]{4}$/],
};

describe("the table of tokens", () => {
  it("has an example here for each keyword but MACRO, which needs the sandbox", () => {
    expect([...Object.keys(EXAMPLES), "MACRO"]).to.have.members(Object.keys(TOKENS));
  });

  for (const [format, presets, wanted] of Object.values(EXAMPLES)) {
    it(`writes ${format}`, async () => {
      const { files, current } = editing("Beds/East.md", "## Rows\n|leek|\n");
      const vault = { ...files, "Diary/Log.md": "", "Part.md": "part" };
      const written = await run(vault, capture(format, { captureTo: "Diary/Log.md" }), { presets, current });
      expect(written["Diary/Log.md"]).to[wanted instanceof RegExp ? "match" : "equal"](wanted);
    });
  }

  it("offers only completions that are tokens without a warning", () => {
    for (const [snippet] of tokenCompletions([])) {
      const [token] = parseFormat(`{{${snippet.replace(/\$\{(.*?)}/g, "$1")}}}`, { origin: "test" });
      expect(token.warnings, snippet).to.deep.equal([]);
    }
  });
});
