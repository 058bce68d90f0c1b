import { findLinked } from "./metadata";
import { partial } from "./unavailable";
import { type Loose, pathOf, type World } from "./world";

interface Position {
  line: number;
  ch: number;
}

export function selectionOf({ last }: World): string {
  return last?.editor?.text.slice(last.editor.from, last.editor.to) ?? "";
}

/** Obsidian's editor is synchronous, so an edit changes the local copy at once and reaches the engine after. */
export function editorApi(world: World): Loose & { replaceSelection(text: string): void } {
  const state = world.last?.editor ?? { text: "", from: 0, to: 0 };
  const lines = (): string[] => state.text.split("\n");
  const offsetOf = ({ line, ch }: Position): number =>
    Math.min(
      state.text.length,
      lines().slice(0, line).join("\n").length + Number(line > 0) + Math.min(ch, lines()[line]?.length ?? 0),
    );
  const positionOf = (offset: number): Position => {
    const above = state.text.slice(0, offset).split("\n");
    return { line: above.length - 1, ch: above.at(-1)?.length ?? 0 };
  };
  const set = (text: string, from: number, to = from): void => {
    Object.assign(state, { text, from, to });
    void world.callInOrder("edit", text, from, to);
  };
  const replace = (text: string, from: number, to: number): void =>
    set(state.text.slice(0, from) + text + state.text.slice(to), from + text.length);
  return partial("editor", {
    getValue: () => state.text,
    setValue: (text: string) => set(text, 0),
    getSelection: () => state.text.slice(state.from, state.to),
    somethingSelected: () => state.from < state.to,
    getCursor: (end = "head") => positionOf(end === "from" || end === "anchor" ? state.from : state.to),
    setCursor: (at: Position | number, ch = 0) =>
      set(state.text, offsetOf(typeof at === "number" ? { line: at, ch } : at)),
    setSelection: (from: Position, to = from) => set(state.text, offsetOf(from), offsetOf(to)),
    getLine: (line: number) => lines()[line] ?? "",
    setLine: (line: number, text: string) => replace(text, offsetOf({ line, ch: 0 }), offsetOf({ line, ch: Infinity })),
    lineCount: () => lines().length,
    lastLine: () => lines().length - 1,
    getRange: (from: Position, to: Position) => state.text.slice(offsetOf(from), offsetOf(to)),
    replaceRange: (text: string, from: Position, to = from) => replace(text, offsetOf(from), offsetOf(to)),
    replaceSelection: (text: string) => replace(String(text), state.from, state.to),
    posToOffset: offsetOf,
    offsetToPos: positionOf,
    focus: () => undefined,
  });
}

export function workspaceApi(world: World): Loose {
  const view = (): Loose | null =>
    world.last?.editor
      ? { file: world.currentFile(), editor: editorApi(world), getViewType: () => "markdown", getMode: () => "source" }
      : null;
  const leaf = (): Loose =>
    partial("leaf", {
      view: view() ?? { getViewType: () => "empty" },
      openFile: (file: unknown) => world.callInOrder("open", pathOf(file)),
      detach: () => undefined,
    });
  return {
    getActiveFile: () => world.currentFile(),
    getActiveViewOfType: view,
    get activeEditor() {
      return view();
    },
    get activeLeaf() {
      return leaf();
    },
    getLeaf: leaf,
    getUnpinnedLeaf: leaf,
    getMostRecentLeaf: leaf,
    splitActiveLeaf: leaf,
    // Inlet shows one note at a time, so there are no panes to arrange.
    getLeavesOfType: () => [],
    setActiveLeaf: () => undefined,
    openLinkText: (link: string) => world.callInOrder("open", findLinked(world, link)?.path ?? link),
  };
}
