import { textOf } from "../../base/json";
import type { Questions } from "../../form/questions";
import { RESERVED } from "../../format/input-keys";
import { plainText } from "../../format/pieces";
import { tokensOf, type Tree } from "../../format/tree";
import { Outline } from "../../markdown/outline";
import type { AnchorPlace } from "../../markdown/placement";
import type { AnchorPosition } from "../../settings/capture-position";
import type { Target, Uses } from "../run";

async function askHeading(questions: Questions, note: string, creates: boolean): Promise<string> {
  const outline = new Outline(note);
  const lines = new Set(outline.headings.map(({ line }) => outline.lines[line]?.trim() ?? ""));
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
  const anchor = asksHeading
    ? await askHeading(run.questions, note, create !== undefined)
    : plainText(await run.evaluate(tree, "anchor", target));
  const [dateFormat = ""] = tokensOf(tree).flatMap((token) => (token.kind === "date" ? [token.format] : []));
  return { ...position, anchor, ordering: ordering && { ...ordering, dateFormat: ordering.dateFormat || dateFormat } };
}
