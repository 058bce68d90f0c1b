import { expect } from "chai";
import { capture, creating, template } from "../support/choices.js";
import { reasonOf, run, testVault } from "../support/vault.js";

const previewOf = (format, options, more) => testVault({ "Log.md": "" }, capture(format, more)).preview(options);
const labels = ({ fields }) => fields.filter(({ offered }) => offered !== "text").map(({ label }) => label);
const logged = async (format, answers) => (await run({ "Log.md": "" }, capture(format), { answers }))["Log.md"];

describe("labels", () => {
  for (const [format, wanted] of [
    ["Idea: {{VALUE}} {{MVALUE}}", ["Text", "Formula"]],
    ["mood:: {{VALUE}}", ["mood"]],
    ["{{VALUE:a,b}} {{VALUE}}", ["Text", "Pick one"]],
    ["[state:: {{VALUE:a,b}}] **Size:** {{VALUE:s,m|multi}}", ["state", "Size"]],
    ["## Weather\\n- {{VALUE:sun,rain}}", ["Weather"]],
    ["{{VALUE:a,b,c}} {{VALUE:x,y}}", ["Pick one (a, b)", "Pick one (x, y)"]],
    ["<% tp.system.prompt() %> Who: <% tp.system.prompt() %>", ["Text", "Who"]],
    ["{{VDATE:from|label:Day}} {{VDATE:to|label:Day}}", ["Day (from)", "Day (to)"]],
    ["{{FIELD:soil|folder:A}} {{FIELD:soil|folder:B}}", ["soil (A)", "soil (B)"]],
    ["- [ ] {{VALUE:🔺, ⏫, 🔼, , 🔽}} How was it? {{VALUE:good,bad}}", ["Priority", "How was it?"]],
    ["{{VALUE}} {{VALUE|label:Later}}", ["Later"]],
  ])
    it(`of ${format} are ${wanted.join(", ")}`, async () =>
      expect(labels(await previewOf(format))).to.deep.equal(wanted));

  it("call the value that names a capture's note Name", async () => {
    expect(labels(await previewOf("{{VALUE}}", {}, { captureTo: "P/{{VALUE}}.md", ...creating }))).to.deep.equal([
      "Name",
    ]);
  });

  it("let a question keep its name beside a property that has the same", async () => {
    const vault = testVault({ "Mold.md": "---\nsoil:\n---\n{{VALUE:soil}}" }, template());
    expect(labels(await vault.preview())).to.deep.equal(["soil", "soil (property)"]);
  });

  it("let a variable called Name keep its name beside the note's", async () => {
    const vault = testVault({ "Mold.md": "{{VALUE:Name}}" }, template({}, "{{VALUE}}"));
    expect(labels(await vault.preview())).to.deep.equal(["Name (of the note)", "Name"]);
  });

  it("leave the keys of links as they were", async () => {
    const presets = { "a,b": "b", mvalue: "x", "Choice 1": "q" };
    const choice = capture('{{VALUE:a,b}}{{MVALUE}}<% tp.system.suggester(["P","Q"], ["p","q"]) %>');
    expect(await run({ "Log.md": "" }, choice, { presets })).to.deep.equal({ "Log.md": "bxq" });
  });
});

describe("warnings", () => {
  for (const [token, wanted] of [
    ["{{VALUE:a|lable:A}}", "taken as the default answer. Did you mean “label”?"],
    ["{{VALUE:a|optinal}}", "Did you mean “optional”?"],
    ["{{VALUE:a|label:A|colour:red}}", "“colour” is unknown, so it is ignored."],
    ["{{VALUE:a,b|type:number}}", "has no type"],
    ["{{VDATE:d,YYYY|defualt:today}}", "Did you mean “default”?"],
    ["{{FILE:P|lnik}}", "Did you mean “link”?"],
  ])
    it(`name the slip in ${token}`, async () => expect((await previewOf(token)).warnings.join()).to.contain(wanted));

  it("leave a default in shorthand alone", async () => {
    const { warnings } = await previewOf("{{VALUE:a|Same}} {{VALUE:b|https://x.org}} {{VDATE:c,YYYY|next friday}}");
    expect(warnings).to.deep.equal([]);
  });
});

describe("a token inside another", () => {
  it("is a value there, never syntax", async () => {
    const answer = "a|optional,b}} {{DATE}}";
    expect(await logged("{{VALUE:x|default:{{VALUE:y}}}}", { y: answer })).to.equal(answer);
    const { fields } = await previewOf("{{VALUE:{{VALUE:y}},z|label:L}}", { answers: { y: answer } });
    expect(fields[1].options.map(({ value }) => value)).to.deep.equal([answer, "z"]);
  });

  it("is asked first, and leaves the outer key as it is", async () => {
    const keys = async (plot) =>
      (await previewOf("{{FIELD:s|folder:P/{{VALUE:plot}}}}", { answers: { plot } })).fields.map(({ key }) => key);
    expect([await keys(""), await keys("East")]).to.deep.equal(
      Array(2).fill(["plot", "FIELD:s|folder:P/{{VALUE:plot}}"]),
    );
  });

  it("can be a number's limit", async () => {
    expect(await reasonOf(logged("{{VALUE:n|type:number|max:{{VALUE:m}}}}", { m: "3", n: "4" }))).to.contain(
      "at most 3",
    );
  });

  it("can be the note's name, and nest again", async () => {
    expect(await logged("{{VALUE:a|default:{{VALUE:b|default:{{TITLE}}|case:upper}}!}}", {})).to.equal("LOG!");
  });
});

describe("a capture whose text is blank", () => {
  for (const [format, answers, key] of [
    ["{{VALUE:a,b}} {{VALUE:what}}", {}, "what"],
    ["{{VALUE:who}} {{VALUE:what}}", { who: "Ann" }, undefined],
    ["{{VALUE:a,b}} {{VALUE:remark|optional}}", {}, undefined],
    ["- {{VALUE|optional}}", { value: " " }, "value"],
    ["- {{TIME}}", {}, undefined],
  ])
    it(`is ${key ? "" : "not "}${format} with ${JSON.stringify(answers)}`, async () => {
      expect((await previewOf(format, { answers })).blankTextKey).to.equal(key);
    });
});

it("leaves an optional slider and checkbox unanswered", async () => {
  expect(await logged("[{{VALUE:a|type:slider|min:1|max:5|optional}}{{VALUE:b|type:checkbox|optional}}]", {})).to.equal(
    "[]",
  );
});
