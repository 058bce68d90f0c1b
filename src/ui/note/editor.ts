import type { CompletionContext, CompletionResult } from "@codemirror/autocomplete";
import { markdown, markdownLanguage } from "@codemirror/lang-markdown";
import { HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import { yamlFrontmatter } from "@codemirror/lang-yaml";
import { type ChangeDesc, EditorState, Transaction } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import { bodyOf } from "../../markdown/front-matter";
import { sharedEnds, splitLines, toLf } from "../../markdown/line-ends";
import { hunksOf } from "../../markdown/merge";
import { engine } from "../bridge";
import { completedText, completionAt } from "../widgets/completion";
import { editorBasics } from "../widgets/editor-kit";
import { hiddenFrontMatter } from "./hidden-front-matter";
import { indenting } from "./indenting";

/** The id of the text that tells how to leave the editor. */
export const KEYS_HINT = "note-keys";

const highlighting = HighlightStyle.define([
  { tag: tags.heading1, fontWeight: "700", fontSize: "1.35em" },
  { tag: tags.heading2, fontWeight: "700", fontSize: "1.15em" },
  { tag: [tags.heading, tags.strong], fontWeight: "700" },
  { tag: tags.emphasis, fontStyle: "italic" },
  { tag: tags.strikethrough, textDecoration: "line-through" },
  { tag: [tags.link, tags.url, tags.propertyName], color: "var(--accent)" },
  { tag: tags.monospace, fontFamily: "var(--mono)" },
  { tag: [tags.processingInstruction, tags.meta, tags.comment, tags.quote], color: "var(--faint)" },
]);

async function completeLinksAndTags({ state, pos }: CompletionContext): Promise<CompletionResult | null> {
  const line = state.doc.lineAt(pos);
  const completion = completionAt(line.text, pos - line.from);
  // A lone # at the start of a line is more likely a heading than a tag.
  if (!completion || /^#$/.test(line.text)) return null;
  const found = await engine.suggest(completion.source, completion.query, 30);
  const options = found.map(({ value, label, detail }) => ({
    label: label ?? value,
    detail,
    apply: completedText(completion, value, state.sliceDoc(pos, line.to)),
  }));
  return { from: line.from + completion.from, options, filter: false };
}

export function createEditor(
  text: string,
  onChange: (view: EditorView, edited: boolean, changes: ChangeDesc) => void,
): EditorView {
  return new EditorView({
    doc: text,
    extensions: [
      // Only \n ends a line, so that a stray carriage return in a note stays what it is.
      EditorState.lineSeparator.of("\n"),
      EditorView.clipboardInputFilter.of(toLf),
      yamlFrontmatter({ content: markdown({ base: markdownLanguage, completeHTMLTags: false }) }),
      syntaxHighlighting(highlighting),
      hiddenFrontMatter,
      indenting(bodyOf(text)),
      EditorView.contentAttributes.of({ "aria-describedby": KEYS_HINT }),
      editorBasics("Note text", completeLinksAndTags, onChange),
    ],
  });
}

/** Changes only what differs, so that the cursor stays. Ctrl+Z must not take back what someone else has written. */
export function setText(view: EditorView, text: string, isUndoable: boolean): void {
  const { doc } = view.state;
  const offsetOf = (line: number): number => (line < doc.lines ? doc.line(line + 1).from : doc.length);
  const changes = hunksOf(splitLines(doc.toString()), splitLines(text)).map((hunk) => {
    const [from, to, fresh] = [offsetOf(hunk.from), offsetOf(hunk.to), hunk.lines.join("")];
    const { start, end } = sharedEnds(doc.sliceString(from, to), fresh);
    return { from: from + start, to: to - end, insert: fresh.slice(start, fresh.length - end) };
  });
  if (changes.length > 0)
    view.dispatch({ changes, filter: false, annotations: Transaction.addToHistory.of(isUndoable) });
}
