import { autocompletion, type CompletionSource } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import type { ChangeDesc, Extension } from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";

const theme = EditorView.theme({
  "&": { color: "var(--text)" },
  "&.cm-focused": { outline: "none" },
  ".cm-scroller": { fontFamily: "inherit", lineHeight: "1.55" },
  ".cm-content": { caretColor: "var(--text)" },
  ".cm-placeholder": { color: "var(--faint)" },
  ".cm-tooltip": {
    background: "var(--surface)",
    border: "1px solid var(--line)",
    borderRadius: "8px",
    overflow: "hidden",
  },
  ".cm-tooltip.cm-tooltip-autocomplete > ul": {
    fontFamily: "var(--font)",
    maxHeight: "min(18em, 40vh)",
    maxWidth: "min(700px, 92vw)",
  },
  ".cm-tooltip.cm-tooltip-autocomplete > ul > li": { padding: "6px 10px", whiteSpace: "normal" },
  ".cm-completionDetail": { fontStyle: "normal", marginInlineStart: "1em", fontSize: "0.85em" },
  ".cm-tooltip-autocomplete ul li[aria-selected]": { background: "var(--accent)", color: "var(--on-accent)" },
});

/** The room that the page keeps for its bars. CodeMirror scrolls by itself, and would put the cursor behind them. */
function pageMargins(view: EditorView): { top: number; bottom: number } {
  const { scrollPaddingTop, scrollPaddingBottom } = getComputedStyle(document.documentElement);
  const bar = view.dom.closest(".page")?.querySelector<HTMLElement>(".note-bar");
  return {
    top: Math.max(parseFloat(scrollPaddingTop) || 0, bar?.offsetHeight ?? 0),
    bottom: parseFloat(scrollPaddingBottom) || 0,
  };
}

/** What the note editor and the format fields share. It leaves Tab to the browser. */
export function editorBasics(
  label: string,
  complete: CompletionSource,
  onChange: (view: EditorView, edited: boolean, changes: ChangeDesc) => void,
): Extension {
  return [
    theme,
    history(),
    keymap.of([...defaultKeymap, ...historyKeymap]),
    autocompletion({ override: [complete], icons: false, interactionDelay: 0 }),
    EditorView.lineWrapping,
    EditorView.scrollMargins.of(pageMargins),
    EditorView.perLineTextDirection.of(true),
    EditorView.contentAttributes.of({ "aria-label": label, tabindex: "0" }),
    EditorView.updateListener.of((update) => {
      if (update.docChanged || update.selectionSet) onChange(update.view, update.docChanged, update.changes);
    }),
  ];
}
