import { textOf } from "../../base/json";
import { plainText } from "../../format/pieces";
import { tokensOf, type Tree } from "../../format/tree";
import { Outline } from "../../markdown/outline";
import type { AnchorPlace, Place } from "../../markdown/placement";
import type { Target } from "../token-scope";
import { evaluate } from "../evaluate";
import type { Run } from "../run";
import type { CaptureChoice } from "../../settings/choice";

/** The setting that holds the line to write next to, or "" if the choice has none. */
export function anchorSetting({ prepend, insertAfter, insertBefore }: CaptureChoice): string {
  if (prepend) return "";
  if (insertAfter.enabled) return insertAfter.promptHeading ? "" : insertAfter.after;
  return insertBefore.enabled ? insertBefore.before : "";
}

async function askHeading(run: Run, note: string, creates: boolean): Promise<string> {
  const outline = new Outline(note);
  const lines = new Set(outline.headings.map(({ line }) => outline.lines[line]?.trim() ?? ""));
  const { value } = await run.answer(
    {
      key: "__qa.heading",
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

export async function placeOf(
  run: Run,
  choice: CaptureChoice,
  tree: Tree,
  note: string,
  target: Target,
): Promise<Place> {
  const { insertAfter: after, insertBefore: before, captureToActiveFile: inCurrent, activeFileWritePosition } = choice;
  if (choice.prepend || (inCurrent && activeFileWritePosition === "bottom")) return { kind: "bottom" };
  if (!after.enabled && !before.enabled) {
    if (inCurrent && choice.newLineCapture.enabled) return { kind: `line-${choice.newLineCapture.direction}` };
    return { kind: inCurrent ? activeFileWritePosition : "top" };
  }
  const { createIfNotFound, createIfNotFoundLocation } = after.enabled ? after : before;
  const asks = after.enabled && after.promptHeading;
  const anchor = asks
    ? await askHeading(run, note, createIfNotFound)
    : plainText(await evaluate(run, tree, "anchor", target));
  const place: AnchorPlace = {
    kind: "before",
    anchor,
    create: createIfNotFound ? createIfNotFoundLocation : undefined,
  };
  if (!after.enabled) return place;
  const [dateFormat = ""] = tokensOf(tree).flatMap((token) => (token.kind === "date" ? [token.format] : []));
  return {
    ...place,
    kind: after.inline && !asks ? "inline" : "after",
    atEnd: after.insertAtEnd,
    withSubsections: after.considerSubsections,
    blankLines: after.blankLineAfterMatchMode,
    replaceRest: after.replaceExisting,
    ordering: { ...after.orderBy, dateFormat: after.orderBy.dateFormat || dateFormat },
  };
}
