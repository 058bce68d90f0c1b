import { expect } from "chai";
import { NO_POSITION, positionOf, POSITIONS } from "../../src/settings/capture-position";
import { readChoice } from "../../src/settings/choice";
import { capture } from "../support/choices.js";

function storedWith(...changes) {
  const choice = readChoice(capture("x", { captureToActiveFile: true }));
  for (const [path, value] of Object.entries(Object.assign({}, ...changes))) {
    const [key, inner] = path.split(".");
    choice[key] = inner ? { ...choice[key], [inner]: value } : value;
  }
  return choice;
}

describe("a capture's position", () => {
  it("reads back as the one that the editor stored, whichever it replaced", () => {
    for (const earlier of Object.values(POSITIONS)) {
      for (const entry of Object.values(POSITIONS)) {
        expect(positionOf(storedWith(earlier.stores, NO_POSITION, entry.stores)).entry.label).to.equal(entry.label);
      }
    }
  });

  it("is the top, not the cursor, in a note that is not the current one", () => {
    const choice = { ...storedWith(POSITIONS.lineBelow.stores), captureToActiveFile: false };
    expect(positionOf(choice).position).to.deep.equal({ kind: "top" });
  });
});
