import { expect } from "chai";
import { capture, creating, template } from "../support/choices.js";
import { reasonOf, testVault } from "../support/vault.js";

const FILES = {
  "People/Old/Nia.md": "---\ntags: [crew]\nrows: 4\ncook: Ines\n---\n",
  "Mold.md": "---\nrows: {{VALUE}}\n---\n",
  "Log.md": "",
};

/** A vault whose index starts only when `scan` is called. */
function coldVault(choice) {
  const { promise, resolve } = Promise.withResolvers();
  return { ...testVault(FILES, choice, { scanStarts: promise }), scan: resolve };
}

describe("a plan on a cold index", () => {
  const picked = { presets: { "__qa.captureTargetFilePath": "Nia" } };
  const cases = {
    "a name picked from a folder": [capture("x", { captureTo: "People/", ...creating }), picked],
    "a name picked by its tag": [capture("x", { captureTo: "#crew", ...creating }), picked],
    "a link to a note": [capture("{{FILE:People|link|name:n}}"), { presets: { "FILE:name=n|folder=People": "Nia" } }],
    "a current note given by name": [capture("{{LINKCURRENT}}"), { presets: { "__qa.currentNote": "Nia" } }],
    "a property of an inferred type": [template(), { answers: { value: "2,5" } }],
  };
  for (const [what, [choice, request]] of Object.entries(cases)) {
    it(`writes what a warm one does for ${what}`, async () => {
      const [warm, cold] = [testVault(FILES, choice), coldVault(choice)];
      await warm.save(request);
      const saving = cold.save(request);
      expect((await cold.preview(request)).awaitsIndex).to.equal(true);
      expect(cold.storage.snapshot()).to.not.deep.equal(warm.storage.snapshot());
      cold.scan();
      await saving;
      expect(cold.storage.snapshot()).to.deep.equal(warm.storage.snapshot());
    });
  }

  it("does not wait where it needs nothing of the index", async () => {
    const vault = coldVault(capture("- {{VALUE}}"));
    await vault.save({ answers: { value: "frost" } });
    expect(vault.read("Log.md")).to.equal("- frost");
  });

  it("can be stopped while it waits", async () => {
    const vault = coldVault(template());
    const reason = reasonOf(vault.save({ answers: { value: "2" } }));
    await vault.preview({ answers: { value: "2" } });
    vault.runs.stop();
    expect(await reason).to.contain("stopped");
  });
});

describe("a default that the index guessed", () => {
  const choice = capture("by {{FIELD:cook}}.");

  it("is saved as the form showed it, whatever the index knows by then", async () => {
    for (const shown of ["Olav", ""]) {
      const vault = testVault(FILES, choice);
      expect((await vault.preview()).fields[0]).to.include({ value: "Ines", guessed: true });
      await vault.save({ prefilled: { "FIELD:cook": shown } });
      expect(vault.read("Log.md")).to.equal(`by ${shown}.`);
    }
  });
});
