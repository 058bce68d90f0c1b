import { expect } from "chai";
import { Refusal } from "../../src/base/refusal";
import { testVault } from "../support/vault.js";
import { CASE_FILES, needsBrowser, outcomes } from "./check.js";

const suites = await Promise.all(
  CASE_FILES.map(async (name) => [name, await (await fetch(`/test/conformance/${name}.json`)).json()]),
);

for (const [name, cases] of suites) {
  describe(`conformance: ${name}`, () => {
    for (const {
      id,
      why,
      about = why,
      files,
      settings,
      choice,
      values,
      now,
      steps = [],
      expect: wanted,
    } of cases.filter((each) => !needsBrowser(each))) {
      it(`${id}: ${about}`, async () => {
        const vault = testVault(files, settings);
        const before = vault.storage.snapshot();
        const options = { choice, presets: values ?? {}, now };
        if (steps.length > 0) await vault.allow(options);
        const refusal = await vault.save(options).then(
          () => undefined,
          (error) => (error instanceof Refusal ? error.message : Promise.reject(error)),
        );
        const { actual, expected } = outcomes(wanted, refusal, before, vault.storage.snapshot());
        expect(actual).to.deep.equal(expected);
      });
    }
  });
}
