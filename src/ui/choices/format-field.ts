import { startCompletion } from "@codemirror/autocomplete";
import { setDiagnostics } from "@codemirror/lint";
import { Decoration, EditorView, MatchDecorator, placeholder, ViewPlugin, type ViewUpdate } from "@codemirror/view";
import { html, nothing, type PropertyValues, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { Plus } from "lucide";
import type { Source } from "../../format/input";
import type { Finding } from "../../format/lint";
import { tokenSpans } from "../../format/token-spans";
import { engine } from "../bridge";
import { LightElement } from "../element";
import { icon } from "../icon";
import { editorBasics } from "../widgets/editor-kit";
import { completeFormat } from "./format-completion";
import "./menu";
import "./question-dialog";

export interface FormatTraits {
  help?: string;
  /** The paths that it completes. */
  source?: Source;
  /** It has buttons that add a question, and what suits a note's text or its name. */
  inserts?: "text" | "name";
}

const INSERTS: Record<NonNullable<FormatTraits["inserts"]>, Record<string, string>> = {
  text: {
    "The text that I type": "{{VALUE}}",
    "Today's date": "{{DATE}}",
    "The time": "{{TIME}}",
    "The note's name": "{{TITLE}}",
    "A link to the current note": "{{LINKCURRENT}}",
    "The selected or shared text": "{{SELECTED}}",
    "The clipboard": "{{CLIPBOARD}}",
  },
  name: {
    "The text that I type": "{{VALUE}}",
    "Today's date": "{{DATE}}",
    "This month": "{{DATE:YYYY-MM}}",
    "This year": "{{DATE:YYYY}}",
    "The time": "{{TIME:HHmm}}",
    "The current note's name": "{{FILENAMECURRENT}}",
  },
};

const marker = new MatchDecorator({
  regexp: /\{\{(?:[^{}\n]|\{\{[^{}\n]*}})*}}|<%.*?%>|\\n/g,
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

/** Where to go on writing in a text that has had no cursor: at its end, before a last line break or extension. */
function endOf(text: string): number {
  return text.replace(/(\\n|\n|\.md)$/, "").length;
}

/** A field for format text, which highlights and completes tokens and flags mistakes. Sends `edit`. */
@customElement("inlet-format")
export class FormatField extends LightElement {
  @property() label = "";
  @property() text = "";
  @property({ attribute: false }) traits: FormatTraits = {};
  @state() private findings: Finding[] = [];
  @state() private isAsking = false;
  private view: EditorView | undefined;

  protected override willUpdate(changed: PropertyValues): void {
    if (changed.has("label")) this.createView();
    const { view, text } = this;
    if (!view || !changed.has("text")) return;
    if (view.state.doc.toString() !== text && !view.hasFocus) {
      const insert = view.state.toText(text);
      const selection = { anchor: endOf(insert.toString()) };
      view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert }, selection });
    }
    void engine.lint(text).then((findings) => {
      if (view.state.doc.toString() !== text) return;
      this.findings = findings;
      view.dispatch(setDiagnostics(view.state, findings));
    });
  }

  protected override render(): TemplateResult {
    const { help, inserts } = this.traits;
    return html`
      <div class="field">
        <span class="label" @click=${() => this.view?.focus()}>${this.label}</span>
        <div class="format">${this.view?.dom}</div>
        ${inserts ? this.tools(INSERTS[inserts]) : nothing}
        <div class="about" aria-live="polite">
          ${help ? html`<p>${help}</p>` : nothing}
          ${this.findings.map(({ severity, message }) => html`<p class=${severity === "error" ? "problem" : "doubt"}>${message}</p>`)}
        </div>
      </div>
    `;
  }

  private tools(inserts: Record<string, string>): TemplateResult {
    const items = Object.entries(inserts).map(([label, token]) => ({ label, act: () => this.insert(token) }));
    const onClose = ({ detail: token }: CustomEvent<string>): void => {
      this.isAsking = false;
      if (token) this.insert(token);
    };
    return html`
      <div class="actions inserts" role="group" aria-label="Add to ${this.label}">
        <button type="button" class="quiet" aria-haspopup="dialog" @click=${() => (this.isAsking = true)}>
          ${icon(Plus)}Add a question
        </button>
        <inlet-menu label="Insert" .isWorded=${true} .items=${items}></inlet-menu>
      </div>
      ${this.isAsking ? html`<inlet-question-dialog @close=${onClose}></inlet-question-dialog>` : nothing}
    `;
  }

  private createView(): void {
    const onChange = (view: EditorView, edited: boolean): void => {
      if (edited && view.state.doc.toString() !== this.text) this.emit("edit", view.state.doc.toString());
    };
    const offerPaths = (_: Event, view: EditorView): void => {
      if (this.traits.source && view.state.doc.length === 0) startCompletion(view);
    };
    this.view?.destroy();
    this.view = new EditorView({
      doc: this.text,
      extensions: [
        highlightTokens,
        this.traits.source ? placeholder("Type or pick") : [],
        EditorView.domEventHandlers({ focus: offerPaths, click: offerPaths }),
        editorBasics(this.label, (context) => completeFormat(context, this.traits.source), onChange),
      ],
    });
    this.view.dispatch({ selection: { anchor: endOf(this.view.state.doc.toString()) } });
  }

  /** Writes a token in place of the selection. It never cuts into another, but goes after it. */
  private insert(token: string): void {
    const { view } = this;
    if (!view) return;
    const text = view.state.doc.toString();
    const outside = (position: number): number =>
      tokenSpans(text).findLast(({ from, to, isClosed }) => isClosed && from < position && position < to)?.to ??
      position;
    const [from, to] = [outside(view.state.selection.main.from), outside(view.state.selection.main.to)];
    const touchesWord = from === to && /(\}\}|(?<!\\)[\p{L}\p{N}])$/u.test(text.slice(Math.max(0, from - 3), from));
    const insert = (touchesWord ? " " : "") + token;
    view.dispatch({
      changes: { from, to, insert },
      selection: { anchor: from + insert.length },
      userEvent: "input",
      scrollIntoView: true,
    });
    view.focus();
  }
}
