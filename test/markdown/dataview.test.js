import { expect } from "chai";
import { toLf } from "../../src/markdown/line-ends";
import { readNoteFacts } from "../../src/markdown/note-facts";

const notes = await (await fetch("/test/markdown/dataview-notes.json")).json();

/** What Inlet reads where Dataview has a defect: `name=text`, with the kind unless that is text. */
const BETTER = {
  "line-empty": ["tide= (empty)", "swell= (empty)", "fog= (empty)"],
  "line-empty-key": [],
  "line-triple-colon": [],
  "line-holding-bracket-field": ["summary=calm crossing [knots:: 12]", "knots=12 (number)"],
  "bracket-adjacent": ["salt=9 (number)", "water=340 (number)", "yeast=2 (number)"],
  "key-bold": ["Mood=bright", "Pace=slow"],
  "key-bold-around-separator": ["Mood=bright"],
  "key-bold-in-bracket": ["Mood=bright"],
  "key-emoji": ["🌱=sprouted", "🌧️ rain=heavy", "harvest 🥕=plenty"],
  "key-combining-marks": ["किताब=नई", "किताब=पुरानी"],
  "key-punctuation": ["done?=true (checkbox)", "weight (kg)=71 (number)", "v1.2=shipped"],
  "list-continuation": ["paint=teal", "finish=matte"],
  "list-then-paragraph-order": ["stop=first", "stop=second", "stop=third"],
  "list-emoji-date-hides-field": ["errand=post parcel 📅 2031-04-09", "due=2031-04-09 (date)"],
  "multiline-list": ["packing=[[Wool socks]] (link)", "packing=Head torch"],
  "multiline-indented-text": ["story=The kettle sang.\nNobody came."],
  "code-fence": ["real=kept"],
  "code-fence-cpp": [],
  "code-indented": [],
  "code-inline-bracket": [],
  "code-inline-line": [],
  comments: ["secret=plum", "draft=true (checkbox)"],
  "false-ipv6": [],
  "false-scope-in-prose": [],
  "false-link-text-and-wikilink": [],
  "number-lossy": ["postcode=00420", "serial=12345678901234567890", "version=1.10 (number)"],
  "number-thousands": ["visitors=1,250"],
  "date-iso": [
    "day=2031-04-09 (date)",
    "month=2031-04 (date)",
    "at=2031-04-09T18:05 (datetime)",
    "utc=2031-04-09T18:05:30.250Z (datetime)",
    "zoned=2031-04-09T18:05+02:00 (datetime)",
  ],
  "date-with-space": ["at=2031-04-09 18:05 (datetime)"],
  "date-impossible": ["leap=2031-02-30"],
  "duration-false": ["sprint=400m", "era=1970s"],
  "comma-durations": ["laps=4 min", "laps=5 min"],
  "front-matter-holding-separator": ["title=Why (std::move) copies"],
};

// Inlet has no durations, and tells dates with a time from those without.
const DATAVIEW_TYPES = { empty: "null", checkbox: "boolean", datetime: "date" };

function fieldsOf(note) {
  return readNoteFacts(toLf(note)).fields.filter(({ from }) => !from?.startsWith("code:"));
}

/** Dataview's values as `[name, type, text]`. Of a list's items only the number is compared. */
function theirs(fields = {}) {
  return Object.entries(fields).flatMap(([name, values]) =>
    values.flatMap(({ raw, type, value }) => {
      if (type === "list") return value.map(() => [name, "item"]);
      return [[name, type === "duration" ? "text" : type, type === "text" ? value : raw.replace(/^"(.*)"$/, "$1")]];
    }),
  );
}

function ours(fields) {
  return fields.map(({ name, kind, text, listed }) =>
    listed ? [name, "item"] : [name, DATAVIEW_TYPES[kind] ?? kind, text],
  );
}

describe("inline fields beside Dataview's", () => {
  for (const { id, note, fields, task_fields: taskFields, dataview_defect: defect } of notes) {
    if (defect) {
      it(`does better on ${id}`, () => {
        const found = fieldsOf(note).map(
          ({ name, text, kind }) => `${name}=${text}${kind === "text" ? "" : ` (${kind})`}`,
        );
        expect(found).to.deep.equal(BETTER[id]);
      });
    } else {
      it(`agrees on ${id}`, () => {
        expect(ours(fieldsOf(note).filter(({ from }) => from !== "task"))).to.have.deep.members(theirs(fields));
        expect(ours(fieldsOf(note).filter(({ from }) => from === "task"))).to.have.deep.members(theirs(taskFields));
      });
    }
  }
});
