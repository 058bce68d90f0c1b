import { expect } from "chai";
import { lintFormat } from "../../src/format/lint";

const found = (text) =>
  lintFormat(text, ["g"]).map(
    ({ from, to, severity, message }) => `${severity} at ${text.slice(from, to)}: ${message}`,
  );

describe("a token that holds another", () => {
  for (const text of [
    "{{FIELD:soil|folder:Plots/{{VALUE:plot}}}}",
    "{{VALUE:day|default:{{DATE}}}}",
    "{{VALUE:n|type:slider|min:5|max:{{VALUE:top}}}}",
    "{{VALUE:{{GLOBAL_VAR:g}}|text:A,B}}",
    '{"a": {{VALUE}}}',
  ]) {
    it(`is right as ${text}`, () => expect(found(text)).to.deep.equal([]));
  }

  for (const [text, finding] of [
    ["{{FIELD:soil|foldr:{{VALUE:plot}}}}", /^warning at \{\{FIELD.*}}}}: .*Did you mean “folder”/],
    ["{{FIELD:soil|folder:{{VALUE:plot|lable:x}}}}", /^warning at \{\{VALUE:plot\|lable:x}}: /],
    ["{{VALUE:a,b|text:{{VALUE:one}}}}", /^error at .*2 options but 1/],
    ["{{TEMPLATE:{{VALUE:which}}.md}}", /^error at .*Only dates/],
    ["{{DATE:{{VALUE:format}}}}", /cannot hold another token/],
    ["{{VALUE:day|default:{{DATE}}\nmore", /^warning at \{\{VALUE:day\|default:\{\{DATE}}: .*not closed/],
  ]) {
    it(`is flagged once as ${JSON.stringify(text)}`, () => {
      expect(found(text)).to.have.length(1);
      expect(found(text)[0]).to.match(finding);
    });
  }
});
