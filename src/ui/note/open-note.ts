import type { EditorView } from "@codemirror/view";
import type { OpenedNote, SavedNote } from "../../engine/note-files";
import type { Answer } from "../../format/answer";
import { mergeText } from "../../markdown/merge";
import { DraftSlot } from "../../waiting/draft-slot";
import type { NoteContent } from "../../waiting/drafts";
import { regainAccess } from "../actions/vaults";
import { engine } from "../bridge";
import { currentNote } from "../state/current-note";
import { showFailure } from "../state/notices";
import { activeVaultId } from "../state/vault";
import { createEditor, setText } from "./editor";
import { frontMatterOf, hiddenLength, isFrontMatterAsText, showFrontMatter } from "./hidden-front-matter";
import { NoteDraft } from "./note-draft";

function slotOf(path: string): Promise<DraftSlot<NoteContent>> {
  return DraftSlot.open(activeVaultId.value, "note", (draft) => draft.path === path);
}

/** A note in the editor: the version on disk that it started from, its draft, and its saves. */
export class OpenNote {
  readonly editor: EditorView;
  /** What is typed into the properties panel, until it is in the text. */
  readonly typedProperties: Map<string, Answer>;
  newProperty: string;
  private base: string;
  private readonly draft: NoteDraft;
  /** Loads, saves and edits of properties take turns, so that none applies a text that another has outdated. */
  private turn: Promise<unknown> = Promise.resolve();
  private isClosed = false;

  private constructor(
    readonly path: string,
    stored: string,
    private readonly slot: DraftSlot<NoteContent>,
    private readonly onChange: () => void,
  ) {
    const draft = slot.found;
    this.base = draft?.base ?? stored;
    this.typedProperties = new Map(Object.entries(draft?.properties ?? {}));
    this.newProperty = draft?.newProperty ?? "";
    this.draft = new NoteDraft(slot, () => ({
      ...{ kind: "note", path, base: this.base, doc: this.editor.state.doc },
      ...{ properties: Object.fromEntries(this.typedProperties), newProperty: this.newProperty },
    }));
    this.editor = createEditor(draft?.text ?? stored, (_, edited, changes) => {
      this.draft.track(changes);
      this.publishCursor();
      if (edited) this.changed();
    });
  }

  static async load({ path, text }: OpenedNote, offset: number | undefined, onChange: () => void): Promise<OpenNote> {
    const note = new OpenNote(path, text, await slotOf(path), onChange);
    const current = currentNote.value;
    const earlier = current?.path === path && current.cursor?.text === note.text ? current.cursor : undefined;
    const within = (position: number): number => Math.max(0, Math.min(position, note.text.length));
    const [anchor, head] = [within(offset ?? earlier?.from ?? Infinity), within(offset ?? earlier?.to ?? Infinity)];
    // A template can put the cursor into a property.
    if (head > 0 && head < hiddenLength(note.editor.state)) showFrontMatter(note.editor, true);
    note.editor.dispatch({ selection: { anchor, head } });
    return note;
  }

  /** This tab's draft of a note that cannot be read, if it has one. */
  static async ofDraft(path: string, onChange: () => void): Promise<OpenNote | undefined> {
    const slot = await slotOf(path);
    return slot.found && new OpenNote(path, slot.found.base, slot, onChange);
  }

  get draftId(): string {
    return this.slot.id;
  }

  get text(): string {
    return this.editor.state.doc.toString();
  }

  /** With its fences, whether or not it can be read. */
  get frontMatter(): string {
    return frontMatterOf(this.editor.state.doc);
  }

  get showsFrontMatterAsText(): boolean {
    return isFrontMatterAsText(this.editor.state);
  }

  get isEdited(): boolean {
    const { base, editor, typedProperties } = this;
    return editor.state.doc.length !== base.length || this.text !== base || typedProperties.size > 0;
  }

  close(): void {
    this.isClosed = true;
    this.editor.destroy();
  }

  showFrontMatter(asText: boolean): void {
    showFrontMatter(this.editor, asText);
    this.onChange();
  }

  /** Puts a mark between the brackets of a task. `offset` counts from the start of the body. */
  markTask(offset: number, mark: string): void {
    const from = this.frontMatter.length + offset;
    this.editor.dispatch({ changes: { from, to: from + 1, insert: mark } });
  }

  /** `undefined` means that the property is as the note has it. */
  typeProperty(name: string, answer: Answer | undefined): void {
    if (answer === undefined) this.typedProperties.delete(name);
    else this.typedProperties.set(name, answer);
    this.changed();
  }

  typeNewProperty(name: string): void {
    this.newProperty = name;
    this.changed();
  }

  /** Merges in the version on disk. If that overlaps unsaved text, the text is left alone, and Save will say so. */
  reload(): Promise<void> {
    return this.inTurn(async () => {
      const { text } = await engine.openNote(this.path);
      if (text !== this.base && !this.isClosed) await this.rebase(this.base, text);
    });
  }

  /** Gives up the unsaved text for the version on disk. Gives false if there is none to show. */
  discard(): Promise<boolean> {
    const unwanted = this.text;
    return this.inTurn(async () => {
      const stored = await engine.openNote(this.path).catch(() => undefined);
      this.typedProperties.clear();
      if (stored) await this.rebase(unwanted, stored.text, true);
      else await this.draft.clear();
      return stored !== undefined;
    });
  }

  /** Sets a property in the text, or removes it if there is no answer. */
  editProperty(name: string, answer: Answer | undefined): Promise<void> {
    return this.inTurn(() => this.applyProperty(name, answer));
  }

  /** Saves the text. With `withPanel`, what is typed into the panel goes in first; with `asCopy`, into a new note. */
  save({ asCopy = false, withPanel = true } = {}): Promise<SavedNote> {
    return this.inTurn(async () => {
      await regainAccess();
      if (withPanel) for (const [name, answer] of [...this.typedProperties]) await this.applyProperty(name, answer);
      const { text } = this;
      const saved = await engine.saveNote(this.path, this.base, text, asCopy);
      await this.rebase(text, saved.text);
      return saved;
    });
  }

  /** Goes on from `stored`, and carries over what has been typed since the text was `from`. */
  private async rebase(from: string, stored: string, isUndoable = false): Promise<void> {
    const merged = mergeText(from, this.text, stored);
    this.base = merged === undefined ? from : stored;
    if (merged !== undefined) setText(this.editor, merged, isUndoable);
    await this.draft.keep();
  }

  private async applyProperty(name: string, answer: Answer | undefined): Promise<void> {
    let before: string, after: string;
    do {
      before = this.text;
      after = await engine.editProperty(before, name, answer, navigator.language, this.path);
    } while (before !== this.text);
    const typed = this.typedProperties.get(name);
    if (answer === undefined || String(typed) === String(answer)) this.typedProperties.delete(name);
    setText(this.editor, after, true);
    this.changed();
  }

  private inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = this.turn.then(work);
    this.turn = result.catch(() => undefined);
    return result;
  }

  private changed(): void {
    this.draft.keep().catch(showFailure);
    this.onChange();
  }

  private publishCursor(): void {
    const { doc, selection } = this.editor.state;
    const { from, to } = selection.main;
    let text: string | undefined;
    const cursor = {
      from,
      to,
      // Joining a long note's lines is too slow for each key, and only a run needs them.
      get text(): string {
        return (text ??= doc.toString());
      },
    };
    currentNote.value = { path: this.path, cursor };
  }
}
