import { expect } from "chai";
import { testVault } from "../support/vault.js";

async function listed(files) {
  const { workspace } = testVault(files);
  await workspace.index.filled;
  const { choices, problems } = await workspace.settings();
  const views = choices.filter(({ origin }) => origin === "base");
  return { views: views.map(({ id, name }) => [id.replace("inlet:base:", ""), name]), problems, workspace };
}

describe("the bases of a vault", () => {
  it("give a choice for each view, whose names differ", async () => {
    const { views, problems } = await listed({
      "Crops.base": "views:\n  - name: Crops\n  - name: Sown\n  - name: Sown\n  - type: cards\n  - name: 2026\n",
      "Old/Tools.base": "",
      "Tools.base": "views: [{ name: All }]",
    });
    expect(views).to.deep.equal([
      ["Crops.base#Crops", "Crops"],
      ["Crops.base#Sown", "Crops: Sown"],
      ["Crops.base#Sown 2", "Crops: Sown 2"],
      ["Crops.base#Cards", "Crops: Cards"],
      ["Crops.base#2026", "Crops: 2026"],
      ["Old/Tools.base#Table", "Tools (Old)"],
      ["Tools.base#All", "Tools"],
    ]);
    expect(problems).to.deep.equal([]);
  });

  it("are read with a byte order mark, with Windows line ends and in UTF-16", async () => {
    const text = "\uFEFFviews:\r\n  - name: Écrus\r\n";
    const wide = new Uint8Array(Uint16Array.from(text, (character) => character.charCodeAt(0)).buffer);
    const { views } = await listed({ "A.base": text, "B.base": wide });
    expect(views.map(([id]) => id)).to.deep.equal(["A.base#Écrus", "B.base#Écrus"]);
  });

  it("each give a message if they are damaged, and the others still count", async () => {
    const { views, problems } = await listed({
      "A.base": "views:\n  - name: [",
      "B.base": "- a list",
      "C.base": "views: table",
      "D.base": "views: [7, { name: Good }]",
    });
    expect(views).to.deep.equal([["D.base#Good", "D"]]);
    expect(problems.toSorted().join("\n")).to.match(
      /^Part of .*D\.base.*number 1.*\n.*A\.base.*Line 2.*\n.*B\.base.*no filters or views\.\n.*C\.base.*not a list\.$/,
    );
  });

  it("take no link from a template of the same name", async () => {
    const { workspace } = await listed({ "Crop.base": "", "Templates/Crop.md": "x" });
    expect((await workspace.findChoice("Crop")).id).to.equal("inlet:template:Templates/Crop.md");
  });
});
