import { textOf } from "../../base/json";
import type { Questions } from "../../form/questions";
import { RESERVED } from "../../format/input-keys";
import { plainText } from "../../format/pieces";
import { tokensOf, type Tree } from "../../format/tree";
import { parseHeading, spellHeading } from "../../markdown/blocks";
import { isBoard, laneHeadings } from "../../markdown/kanban";
import { Outline } from "../../markdown/outline";
import type { AnchorPlace } from "../../markdown/placement";
import type { AnchorPosition } from "../../settings/capture-position";
import type { Target, Uses } from "../run";

async function askHeading(questions: Questions, note: string, creates: boolean): Promise<string> {
  const outline = Outline.of(note);
  const headings = (isBoard(note) ? laneHeadings(outline) : outline.headings).filter(({ text }) => text !== "");
  const lines = new Set(
    headings.map((heading) => {
      const line = outline.lines[heading.line]?.trim() ?? "";
      return parseHeading(line) ? line : spellHeading(heading);
    }),
  );
  const { value } = await questions.answer(
    {
      key: RESERVED.heading,
      label: "Heading",
      help: creates ? "To create a heading, type it with its # marks." : undefined,
      widget: "pick",
      options: [...lines].map((line) => ({ value: line })),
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
