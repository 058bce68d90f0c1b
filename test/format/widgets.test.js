import { expect } from "chai";
import { prepareToRead, readersFor } from "../../src/form/readers";
import { readAnswer } from "../../src/form/reading";
import { WIDGETS } from "../../src/format/widgets";
import "../../src/ui/widgets/field";
import { NOW } from "../support/vault.js";

// One row for each widget: its input's rules, what is typed, and the value that this gives.
const EXAMPLES = {
  text: [{}, " ", " "],
  textarea: [{}, "a\nb", "a\nb"],
  math: [{}, "x^2", "x^2"],
  number: [{}, "2,5", "2.5"],
  slider: [{ min: 0, max: 9 }, "07", "7"],
  checkbox: [{}, "true", "true"],
  date: [{}, "tomorrow", "2026-03-13"],
  time: [{}, "3pm", "15:00"],
  pick: [{ options: [{ value: "l", label: "Large" }] }, "large", "l"],
};

describe("the table of widgets", () => {
  const readers = readersFor("en-US", { now: new Date(NOW), aliases: {}, locale: "en", dayFirst: false });

  for (const widget of Object.keys(WIDGETS)) {
    it(`draws the ${widget} widget under its label, and reads its answer`, async () => {
      const [rules, typed, value] = EXAMPLES[widget];
      const input = { key: "k", label: "Label", widget, ...rules };
      const element = Object.assign(document.createElement("inlet-field"), { field: { ...input, value: "" } });
      document.body.replaceChildren(element);
      await Promise.all([element.updateComplete, prepareToRead([input])]);
      expect(element.querySelector("label").control).to.be.instanceOf(HTMLElement);
      expect(readAnswer(input, typed, false, readers).value).to.equal(value);
    });
  }
});
