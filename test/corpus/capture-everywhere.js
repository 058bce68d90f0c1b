// Saves an entry under each heading of a note, with the engine on an in-memory vault. `run.js` bundles this.
import { RESERVED } from "../../src/format/input-keys";
import { after, capture } from "../support/choices.js";
import { findItem, readPage, structureOf } from "../support/reader.js";
import { testVault } from "../support/vault.js";

const WORD = "CapturedEntry";

async function captured(note, anchor, options) {
  // A line that would be read as format text is given as the answer to "Heading".
  const promptHeading = /\{\{|<%|\\/.test(anchor);
  const vault = testVault({ "Log.md": note }, capture("- {{VALUE}}\\n", after(anchor, { promptHeading, ...options })));
  await vault.save({ answers: { value: WORD, [RESERVED.heading]: anchor } });
  return readPage(vault.read("Log.md").replaceAll("\r\n", "\n"));
}

async function verdictOf(attempt, judge) {
  try {
    const page = await attempt;
    const { visible, section } = findItem(page, WORD);
    return visible ? judge(page, section) : "hidden";
  } catch (error) {
    return `refused: ${error.message}`;
  }
}

const anchorOf = ({ hashes, source, level, text }) => (hashes ? source : `${"#".repeat(level)} ${text}`);

/** One result for each capture. Its verdict is "ok", or what went wrong. */
export async function captureEverywhere(note) {
  const before = readPage(note.replace(/^\uFEFF/, "").replaceAll("\r\n", "\n"));
  const anchors = before.headings.map(anchorOf);
  // Lines that look like headings, in comments and code. The choice creates the heading, in sight.
  const lookalikes = before.lines
    .map((line) => line.trimEnd())
    .filter((line) => /^#{1,6} +\S/.test(line) && !anchors.includes(line));
  const results = [];
  for (const insertAtEnd of [false, true]) {
    const position = insertAtEnd ? "at the end" : "directly after";
    for (const [index, anchor] of anchors.entries()) {
      // An anchor names the first of equal headings.
      const first = anchors.indexOf(anchor);
      const verdict = await verdictOf(captured(note, anchor, { insertAtEnd }), (page, section) => {
        if (section !== first) return "in another section";
        return structureOf(page).join("\0") === structureOf(before).join("\0") ? "ok" : "changed a neighbour";
      });
      results.push({ kind: first === index ? "heading" : "repeated heading", position, anchor, verdict });
    }
    for (const anchor of lookalikes) {
      const options = { insertAtEnd, createIfNotFound: true, createIfNotFoundLocation: "bottom" };
      const verdict = await verdictOf(captured(note, anchor, options), ({ headings, html }, section) => {
        // Directly below HTML, the line is shown as it is written.
        const shown = html.slice(headings[section]?.at, html.indexOf(WORD)).split("\n");
        return headings[section]?.source.includes(anchor) || shown.includes(anchor) ? "ok" : "in another section";
      });
      results.push({ kind: "look-alike", position, anchor, verdict });
    }
  }
  return results;
}
