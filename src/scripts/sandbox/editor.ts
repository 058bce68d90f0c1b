import { nothing } from "./events";
import { LACKING } from "./lacking";
import { partial } from "./unavailable";
import type { Loose, World } from "./world";

interface Position {
  line: number;
  ch: number;
}

interface Range {
  from: Position;
  to?: Position;
}

interface Transaction {
  replaceSelection?: string;
  changes?: (Range & { text: string })[];
  selection?: Range;
}

export interface EditorApi extends Loose {
  getValue(): string;
  setValue(text: string): void;
  getSelection(): string;
  replaceSelection(text: string): void;
}

/** Obsidian's editor is synchronous, so an edit changes the local copy at once and reaches the engine after. */
export function editorApi(world: World): EditorApi {
  const spare = { text: "", from: 0, to: 0 };
  const state = (): typeof spare => world.editor ?? spare;
  const lines = (): string[] => state().text.split("\n");
  const offsetOf = ({ line, ch }: Position): number =>
    Math.min(
      state().text.length,
      lines().slice(0, line).join("\n").length + Number(line > 0) + Math.min(ch, lines()[line]?.length ?? 0),
    );
  const positionOf = (offset: number): Position => {
    const above = state().text.slice(0, offset).split("\n");
    return { line: above.length - 1, ch: above.at(-1)?.length ?? 0 };
  };
  const set = (text: string, one: number, other = one): void => {
    Object.assign(spare, { text, from: Math.min(one, other), to: Math.max(one, other) });
    world.edit({ ...spare });
  };
  /** The selection stays with the text that it is in. */
  const replace = (inserted: string, start: number, end: number): void => {
    const { text, from, to } = state();
    const moved = (offset: number): number =>
      offset <= start ? offset : Math.max(offset, end) - end + start + inserted.length;
    set(text.slice(0, start) + inserted + text.slice(end), moved(from), moved(to));
  };
  const replaceSelection = (inserted: unknown): void => {
    const { text, from, to } = state();
    set(text.slice(0, from) + String(inserted) + text.slice(to), from + String(inserted).length);
  };
  const setSelection = (from: Position, to = from): void => set(state().text, offsetOf(from), offsetOf(to));
  const members = {
    getValue: () => state().text,
    setValue: (text: string) => set(text, 0),
    getSelection: () => state().text.slice(state().from, state().to),
    somethingSelected: () => state().from < state().to,
    getCursor: (end = "head") => positionOf(end === "from" || end === "anchor" ? state().from : state().to),
    setCursor: (at: Position | number, ch = 0) => setSelection(typeof at === "number" ? { line: at, ch } : at),
    setSelection,
    listSelections: () => [{ anchor: positionOf(state().from), head: positionOf(state().to) }],
    getLine: (line: number) => lines()[line] ?? "",
    setLine: (line: number, text: string) => replace(text, offsetOf({ line, ch: 0 }), offsetOf({ line, ch: Infinity })),
    lineCount: () => lines().length,
    lastLine: () => lines().length - 1,
    getRange: (from: Position, to: Position) => state().text.slice(offsetOf(from), offsetOf(to)),
    replaceRange: (text: string, from: Position, to = from) => replace(text, offsetOf(from), offsetOf(to)),
    replaceSelection,
    transaction({ changes = [], selection, replaceSelection: inserted }: Transaction) {
      const edits = changes.map(({ text, from, to = from }) => [text, offsetOf(from), offsetOf(to)] as const);
      for (const edit of edits.sort((one, other) => one[1] - other[1]).reverse()) replace(...edit);
      if (inserted !== undefined) replaceSelection(inserted);
      if (selection) setSelection(selection.from, selection.to);
    },
    wordAt({ line, ch }: Position) {
      const words = [...(lines()[line] ?? "").matchAll(/[\p{L}\p{M}\p{N}_]+/gu)];
      const word = words.find(({ 0: text, index }) => index <= ch && ch <= index + text.length);
      return word ? { from: { line, ch: word.index }, to: { line, ch: word.index + word[0].length } } : null;
    },
    posToOffset: offsetOf,
    offsetToPos: positionOf,
    getDoc: (): EditorApi => editor,
    hasFocus: () => true,
    ...{ focus: nothing, blur: nothing, refresh: nothing, scrollTo: nothing, scrollIntoView: nothing },
  };
  const editor: EditorApi = partial("editor", members, LACKING.editor);
  return editor;
}
