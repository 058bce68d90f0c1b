import { textOf } from "../../base/json";
import { folderOf, nameOf, titleOf } from "../../base/paths";
import { Refusal } from "../../base/refusal";
import { CLIPBOARD_INPUT } from "../input";
import { slotOf } from "../pieces";
import type { CurrentNoteUse, TokenBody, TokenScope } from "../tree";

// The tokens whose value comes from where and how a run was started.

export const NOTE_TITLE: TokenBody = {
  kind: "derived",
  value({ note }) {
    if (note.path === undefined) throw new Refusal("{{TITLE}} is the note's name, so it cannot be part of its path.");
    return slotOf(titleOf(note.path), "name");
  },
};

export const SELECTION: TokenBody = { kind: "derived", value: (scope) => slotOf(scope.selection(), "answer") };

export const CLIPBOARD: TokenBody = {
  kind: "derived",
  declare: (scope) => scope.declare(CLIPBOARD_INPUT),
  value: async (scope) => slotOf(textOf(await scope.answer(CLIPBOARD_INPUT)), "answer"),
};

/** A token that tells of the current note. It is empty where the choice can do without one. */
export function ofCurrentNote(
  use: CurrentNoteUse,
  text: (path: string, scope: TokenScope) => string | Promise<string>,
): TokenBody {
  return {
    kind: "derived",
    declare: (scope) => scope.expectCurrentNote(use),
    async value(scope) {
      const path = await scope.currentNote(use);
      return slotOf(path === undefined ? "" : await text(path, scope), "name");
    },
  };
}

/** How a folder is written: as its path, or with `|name` as its own name. */
function folderStyle(interior: string): ((folder: string) => string) | undefined {
  if (interior === "") return (folder) => folder;
  return interior.toLowerCase() === "|name" ? nameOf : undefined;
}

export function parseFolder(interior: string): TokenBody | undefined {
  const style = folderStyle(interior);
  return style && { kind: "derived", value: ({ note }) => slotOf(style(note.folder), "name") };
}

export function parseCurrentFolder(interior: string): TokenBody | undefined {
  const style = folderStyle(interior);
  return style && ofCurrentNote("folder", (path) => style(folderOf(path)));
}
