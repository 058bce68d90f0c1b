import { acceptCompletion } from "@codemirror/autocomplete";
import { simplifySelection } from "@codemirror/commands";
import { indentUnit } from "@codemirror/language";
import type { ChangeSpec, Extension, Line } from "@codemirror/state";
import { type Command, type EditorView, keymap } from "@codemirror/view";
import { frontMatterOf, hiddenLength } from "./hidden-front-matter";

const QUOTE_MARKS = /^(?: {0,3}> ?)*/;
/** CodeMirror's own two seconds are too few for someone who types with effort. Any other key ends the wait. */
const LEAVING_TIME = 600_000;

/** What the note's own lists are indented with. Obsidian's default is a tab. */
function unitOf(body: string): string {
  return /^(?:[-*+]|\d+[.)]) .*\n(\t| {2,4})(?:[-*+]|\d+[.)]) /m.exec(body.slice(0, 100_000))?.[1] ?? "\t";
}

function selectedLines({ state }: EditorView): Line[] {
  const { doc, selection } = state;
  const { from, to, empty } = selection.main;
  const [first, last] = [doc.lineAt(from).number, doc.lineAt(empty ? to : to - 1).number];
  const lines = Array.from({ length: last - first + 1 }, (_, index) => doc.line(first + index));
  return lines.filter((line) => line.from >= hiddenLength(state) && (line.length > 0 || lines.length === 1));
}

/** `change` gets the place after a line's quote marks, the text from there on, and the unit to indent by. */
function onLines(change: (from: number, rest: string, unit: string) => ChangeSpec): Command {
  return (view) => {
    const { state } = view;
    const bodyStart = frontMatterOf(state.doc).length;
    const changes = state.changes(
      selectedLines(view).map(({ from, to, text }) => {
        const marks = QUOTE_MARKS.exec(text)?.[0].length ?? 0;
        // YAML is indented with spaces only.
        return change(from + marks, text.slice(marks), to < bodyStart ? "  " : state.facet(indentUnit));
      }),
    );
    view.dispatch({ changes, selection: state.selection.map(changes, 1), userEvent: "input.indent" });
    return true;
  };
}

const indent = onLines((from, _, insert) => ({ from, insert }));

const outdent = onLines((from, rest, unit) => {
  const lead = new RegExp(`^(?:\\t| {1,${unit === "\t" ? 4 : unit.length}})`).exec(rest)?.[0] ?? "";
  return { from, to: from + lead.length };
});

function letTabLeave(view: EditorView): boolean {
  simplifySelection(view);
  view.setTabFocusMode(LEAVING_TIME);
  return true;
}

/** Tab and Shift+Tab indent and outdent the selected lines. After Escape they move the focus. */
export function indenting(body: string): Extension {
  return [
    indentUnit.of(unitOf(body)),
    keymap.of([
      { key: "Tab", run: (view) => acceptCompletion(view) || indent(view), shift: outdent },
      { key: "Escape", run: letTabLeave },
    ]),
  ];
}
