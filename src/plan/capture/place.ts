import { textOf } from "../../base/json";
import type { Questions } from "../../form/questions";
import type { Option } from "../../format/answer";
import type { Input } from "../../format/input";
import { RESERVED } from "../../format/input-keys";
import { plainText } from "../../format/pieces";
import { tokensOf, type Tree } from "../../format/tree";
import { findHeading } from "../../markdown/anchors";
import { parseHeading, spellHeading } from "../../markdown/blocks";
import { isBoard, laneHeadings } from "../../markdown/kanban";
import { Outline } from "../../markdown/outline";
import type { AnchorPlace } from "../../markdown/placement";
import type { AnchorPosition } from "../../settings/capture-position";
import type { Target, Uses } from "../run";
import { OFFERED_PLACE, offeredAnswer, rememberedAnswer, remembering } from "./offered-place";

/** The headings that can be picked, each as a line with its marks. */
function headingLines(outline: Outline): Option[] {
  const headings = (isBoard(outline.text) ? laneHeadings(outline) : outline.headings).filter(({ text }) => text !== "");
  const lines = headings.map((heading) => {
    const line = outline.lines[heading.line]?.trim() ?? "";
    return parseHeading(line) ? line : spellHeading(heading);
  });
  return [...new Set(lines)].map((value) => ({ value }));
}

async function askHeading(questions: Questions, note: string, creates: boolean): Promise<string> {
  const { value } = await questions.answer(
    {
      key: RESERVED.heading,
      label: "Heading",
      help: creates ? "To create a heading, type it with its # marks." : undefined,
      widget: "pick",
      options: headingLines(Outline.of(note)),
      custom: true,
      required: "Pick the heading to capture under.",
    },
    "anchor",
  );
  return textOf(value);
}

/** A position with its line filled in. `tree` is the position's anchor, parsed. */
export async function anchoredPlace(
  run: Uses<"questions" | "evaluate">,
  position: AnchorPosition,
  tree: Tree,
  note: string,
  target: Target,
): Promise<AnchorPlace> {
  const { asksHeading, create, ordering } = position;
  const pieces = asksHeading
    ? [await askHeading(run.questions, note, create !== undefined)]
    : await run.evaluate(tree, "anchor", target);
  const anchor = plainText(pieces);
  const typed = asksHeading || pieces.some((piece) => typeof piece !== "string" && piece.origin !== "computed");
  const [dateFormat = ""] = tokensOf(tree).flatMap((token) => (token.kind === "date" ? [token.format] : []));
  return {
    ...position,
    anchor,
    typed,
    ordering: ordering && { ...ordering, dateFormat: ordering.dateFormat || dateFormat },
  };
}

/** The end of the section that the form has picked, if any. A heading that the note lacks is added at its bottom. */
export async function offeredSection(
  run: Uses<"form" | "mode" | "prefilled">,
  note: string,
): Promise<AnchorPlace | undefined> {
  const outline = Outline.of(note);
  const spelled = (text: string): string | undefined => {
    const line = findHeading(outline, text, true, true);
    const heading = [...outline.headings, ...outline.nestedHeadings].find((each) => each.line === line);
    return heading && spellHeading(heading);
  };
  const last = rememberedAnswer(run, RESERVED.heading);
  // One with a number is likely the title of another day.
  const isUsable = last !== "" && (!/\d/.test(last) || spelled(last) !== undefined);
  const input: Input = {
    ...{ ...OFFERED_PLACE, ...remembering(isUsable ? last : ""), key: RESERVED.heading, label: "Heading" },
    ...{ widget: "pick", options: headingLines(outline), custom: true, placeholder: "At the end of the note" },
  };
  const typed = textOf((await offeredAnswer(run, input)).value)
    .replace(/\s+/g, " ")
    .trim();
  if (!typed) return undefined;
  const anchor = spelled(typed) ?? (parseHeading(typed) ? typed : `## ${typed}`);
  return { kind: "after", anchor, exact: true, atEnd: true, joinsText: true, create: "bottom" };
}
