import { type CompletionContext, type CompletionResult, snippetCompletion } from "@codemirror/autocomplete";
import { setDiagnostics } from "@codemirror/lint";
import { Decoration, EditorView, MatchDecorator, ViewPlugin, type ViewUpdate } from "@codemirror/view";
import { html, nothing, type PropertyValues, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import type { Source } from "../../format/input";
import type { Finding } from "../../format/lint";
import { engine } from "../bridge";
import { LightElement } from "../element";
import { editorBasics } from "../widgets/editor-kit";

const marker = new MatchDecorator({
  regexp: /\{\{[^{}\n]*}}|<%.*?%>|\\n/g,
  decoration: Decoration.mark({ class: "token" }),
});

const highlightTokens = ViewPlugin.define(
  (view) => ({
    marks: marker.createDeco(view),
    update(update: ViewUpdate) {
      this.marks = marker.updateDeco(update, this.marks);
    },
  }),
  { decorations: ({ marks }) => marks },
);

/** A field for format text, which highlights and completes tokens and flags mistakes. With a `source` it completes paths. */
@customElement("inlet-format")
export class FormatField extends LightElement {
  @property() label = "";
  @property() help = "";
  @property() text = "";
  @property({ attribute: false }) source: Source | undefined;
  @state() private findings: Finding[] = [];
  private view: EditorView | undefined;

  protected override willUpdate(changed: PropertyValues): void {
    const onChange = (view: EditorView, edited: boolean): void => {
      if (edited && view.state.doc.toString() !== this.text) this.emit("edit", view.state.doc.toString());
    };
    if (changed.has("label")) {
      this.view?.destroy();
      this.view = new EditorView({
        doc: this.text,
        extensions: [highlightTokens, editorBasics(this.label, (context) => this.complete(context), onChange)],
      });
    }
    const { view, text } = this;
    if (!view || !changed.has("text")) return;
    if (view.state.doc.toString() !== text && !view.hasFocus)
      view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert: text } });
    void engine.lint(text).then((findings) => {
      if (view.state.doc.toString() !== text) return;
      this.findings = findings;
      view.dispatch(setDiagnostics(view.state, findings));
    });
  }

  protected override render(): TemplateResult {
    return html`
      <div class="field">
        <span class="label" @click=${() => this.view?.focus()}>${this.label}</span>
        <div class="format">${this.view?.dom}</div>
        <div class="about" aria-live="polite">
          ${this.help ? html`<p>${this.help}</p>` : nothing}
          ${this.findings.map(({ severity, message }) => html`<p class=${severity === "error" ? "problem" : "doubt"}>${message}</p>`)}
        </div>
      </div>
    `;
  }

  private async complete(context: CompletionContext): Promise<CompletionResult | null> {
    const typed = context.matchBefore(/\{\{[\w:]*/);
    if (typed) {
      const closer = context.state.sliceDoc(context.pos, context.pos + 2) === "}}" ? "" : "}}";
      const options = (await engine.tokenCompletions()).map(([snippet, detail]) =>
        snippetCompletion(snippet + closer, { label: snippet.replace(/\$\{(.*?)}/g, "$1"), detail }),
      );
      return { from: typed.from + 2, options };
    }
    const text = context.state.doc.toString();
    if (!this.source || text.includes("{") || context.pos < text.length) return null;
    const found = await engine.suggest(text.startsWith("#") ? { kind: "scopes" } : this.source, text, 20);
    return { from: 0, options: found.map(({ value }) => ({ label: value })), filter: false };
  }
}
