import { type CompletionContext, type CompletionResult, snippetCompletion } from "@codemirror/autocomplete";
import { setDiagnostics } from "@codemirror/lint";
import { Decoration, EditorView, MatchDecorator, ViewPlugin, type ViewUpdate } from "@codemirror/view";
import { html, nothing, type PropertyValues, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import type { Source } from "../../format/input";
import type { Finding } from "../../format/lint";
import { engine } from "../bridge";
import { LightElement } from "../element";
import { vaultView } from "../state/vault";
import { editorBasics } from "../widgets/editor-kit";

const TOKENS: [snippet: string, meaning: string][] = [
  ["VALUE", "Ask for text"],
  ["VALUE:${name}", "Ask once, reuse by name"],
  ["VALUE:${a,b,c}", "Pick from a list"],
  ["VALUE:${name}|type:multiline", "Ask for several lines"],
  ["VALUE:${name}|type:number", "Ask for a number"],
  ["VALUE:${name}|type:checkbox", "Ask yes or no"],
  ["VDATE:${name},YYYY-MM-DD", "Ask for a date"],
  ["DATE", "Today"],
  ["DATE:${YYYY-MM-DD}", "Today, in a format"],
  ["TIME", "The time"],
  ["FIELD:${property}", "Suggest the values in use"],
  ["FILE:${folder}|link", "Pick a note"],
  ["MVALUE", "Ask for a formula"],
  ["TITLE", "The note's name"],
  ["FOLDER", "The note's folder"],
  ["SELECTED", "The selected or shared text"],
  ["CLIPBOARD", "The clipboard"],
  ["LINKCURRENT", "A link to the current note"],
  ["LINKSECTION", "A link to the current section"],
  ["FILENAMECURRENT", "The current note's name"],
  ["FOLDERCURRENT", "The current note's folder"],
  ["TEMPLATE:${path.md}", "Include a file"],
  ["MACRO:${name}", "What a macro returns"],
  ["RANDOM:${6}", "Random letters and digits"],
];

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
      const globals = Object.keys(vaultView.value?.preferences.globalVariables ?? {}).map((name): [string, string] => [
        `GLOBAL_VAR:${name}`,
        "Global variable",
      ]);
      const closer = context.state.sliceDoc(context.pos, context.pos + 2) === "}}" ? "" : "}}";
      const options = [...TOKENS, ...globals].map(([snippet, detail]) =>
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
