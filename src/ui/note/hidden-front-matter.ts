import {
  type ChangeSpec,
  EditorSelection,
  EditorState,
  type Extension,
  StateEffect,
  StateField,
  type Text,
  Transaction,
  type TransactionSpec,
} from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view";
import { LIMITS } from "../../base/limits";
import { findFrontMatter, frontMatterFault } from "../../markdown/front-matter";

// The document is always the whole note, so its offsets are the file's. Front matter is only kept from view and keys.

interface Hiding {
  /** The user edits it as text. */
  asText: boolean;
  /** Where the text in view starts. */
  length: number;
}

/** Most front matter ends within this, which spares each key the reading of a long note. */
const USUAL_LENGTH = 8000;

const setAsText = StateEffect.define<boolean>();

/** The front matter with its fences, or "". */
export function frontMatterOf(doc: Text): string {
  if (doc.sliceString(0, 3) !== "---") return "";
  const top = doc.sliceString(0, USUAL_LENGTH);
  const end = findFrontMatter(top)?.bodyStart ?? Infinity;
  if (end < top.length) return top.slice(0, end);
  const start = doc.sliceString(0, LIMITS.frontMatterLength);
  return start.slice(0, findFrontMatter(start)?.bodyStart ?? 0);
}

/** Front matter that cannot be read stays in view, to be mended. */
function hiddenIn(doc: Text): Hiding {
  const frontMatter = frontMatterOf(doc);
  return { asText: false, length: frontMatter && !frontMatterFault(frontMatter) ? frontMatter.length : 0 };
}

/** The closing fence ends the file, so the body has no line yet. */
function lacksLine(doc: Text, length: number): boolean {
  return length > 0 && doc.sliceString(length - 1, length) !== "\n";
}

const hiding = StateField.define<Hiding>({
  create: ({ doc }) => hiddenIn(doc),
  update(old, transaction) {
    const { changes, newDoc, startState } = transaction;
    const asText = transaction.effects.find((effect) => effect.is(setAsText))?.value;
    if (asText !== undefined) return asText ? { asText, length: 0 } : hiddenIn(newDoc);
    if (old.asText || changes.empty) return old;
    if (old.length > 0)
      return changes.touchesRange(0, old.length - 1) || lacksLine(startState.doc, old.length) ? hiddenIn(newDoc) : old;
    const fresh = hiddenIn(newDoc);
    // What the user is typing or mending must not vanish once it can be read.
    const isTyped = transaction.annotation(Transaction.userEvent) !== undefined;
    return fresh.length > 0 && isTyped ? { asText: true, length: 0 } : fresh;
  },
});

function decorations(state: EditorState): DecorationSet {
  const { length } = state.field(hiding);
  if (length === 0) return Decoration.none;
  return Decoration.set(
    lacksLine(state.doc, length)
      ? Decoration.replace({}).range(0, length)
      : Decoration.replace({ block: true }).range(0, length - 1),
  );
}

function selectionInView({ ranges, mainIndex }: EditorSelection, start: number): EditorSelection | undefined {
  if (ranges.every(({ from }) => from >= start)) return undefined;
  const moved = ranges.map(({ anchor, head }) => EditorSelection.range(Math.max(anchor, start), Math.max(head, start)));
  return EditorSelection.create(moved, mainIndex);
}

/** Cuts an edit down to the text in view. One that moves lines across the edge is dropped. */
function keptOut(transaction: Transaction): Transaction | readonly TransactionSpec[] {
  const { startState, changes, selection } = transaction;
  const { length } = startState.field(hiding);
  if (length === 0 || transaction.effects.some((effect) => effect.is(setAsText))) return transaction;
  if (changes.empty) {
    const inView = selection && selectionInView(selection, length);
    return inView ? [transaction, { selection: inView }] : transaction;
  }
  const lineBreak = lacksLine(startState.doc, length) ? "\n" : "";
  if (!lineBreak && !changes.touchesRange(0, length - 1)) return transaction;
  if (transaction.isUserEvent("move.line")) return [];
  const kept: ChangeSpec[] = [];
  changes.iterChanges((from, to, _from, _to, inserted) => {
    const text = inserted.toString();
    const insert = text && (text.startsWith("\n") ? text : lineBreak + text);
    kept.push({ from: Math.max(from, length), to: Math.max(to, length), insert });
  });
  const clipped = startState.changes(kept);
  const anchor = clipped.mapPos(startState.selection.main.to, 1);
  const userEvent = transaction.annotation(Transaction.userEvent);
  return clipped.empty ? [] : [{ changes: clipped, selection: { anchor }, userEvent, scrollIntoView: true }];
}

/** Hides front matter that can be read. A change that is meant for it must be dispatched with `filter: false`. */
export const hiddenFrontMatter: Extension = [
  hiding,
  EditorView.decorations.compute([hiding], decorations),
  EditorState.transactionFilter.of(keptOut),
  // Undo and changes from outside pass no filter, and can leave the cursor out of view.
  EditorView.updateListener.of(({ view }) => {
    const selection = selectionInView(view.state.selection, view.state.field(hiding).length);
    if (selection) view.dispatch({ selection });
  }),
];

export function hiddenLength(state: EditorState): number {
  return state.field(hiding).length;
}

export function isFrontMatterAsText(state: EditorState): boolean {
  return state.field(hiding).asText;
}

export function showFrontMatter(view: EditorView, asText: boolean): void {
  view.dispatch({ effects: setAsText.of(asText) });
}
