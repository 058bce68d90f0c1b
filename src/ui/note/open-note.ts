import type { EditorView } from "@codemirror/view";
import type { OpenedNote } from "../../engine/notes";
import { draftId, getDraft, putDraft, removeDraft, stamp } from "../../waiting/drafts";
import { regainAccess } from "../actions/vaults";
import { engine } from "../bridge";
import { currentNote } from "../state/current-note";
import { showFailure } from "../state/notices";
import { activeVaultId } from "../state/vault";
import { createEditor, setText } from "./editor";

/** A note in the editor: the version on disk that it started from, its draft, and its saves. */
export class OpenNote {
  readonly editor: EditorView;
  private saving: Promise<unknown> = Promise.resolve();

  private constructor(
    readonly path: string,
    private base: string,
    text: string,
    private readonly draftId: string,
    onChange: () => void,
  ) {
    this.editor = createEditor(text, (_, edited) => {
      this.publishCursor();
      if (!edited) return;
      this.keepDraft().catch(showFailure);
      onChange();
    });
  }

  static async load({ path, text }: OpenedNote, offset: number | undefined, onChange: () => void): Promise<OpenNote> {
    const id = draftId(activeVaultId.value, "note", path);
    const draft = await getDraft(id, "note").catch(() => undefined);
    const note = new OpenNote(path, draft?.base ?? text, draft?.text ?? text, id, onChange);
    const current = currentNote.value;
    const earlier = current?.path === path && current.cursor?.text === note.text ? current.cursor : undefined;
    const within = (position: number): number => Math.max(0, Math.min(position, note.text.length));
    const [anchor, head] = [within(offset ?? earlier?.from ?? Infinity), within(offset ?? earlier?.to ?? Infinity)];
    note.editor.dispatch({ selection: { anchor, head } });
    return note;
  }

  get text(): string {
    return this.editor.state.doc.toString();
  }

  get isEdited(): boolean {
    return this.text !== this.base;
  }

  /** Takes over the version on disk. Unless `discard`, unsaved text is left alone. */
  async reload(discard = false): Promise<void> {
    await this.saving;
    const { text } = await engine.openNote(this.path);
    if (this.isEdited && !discard) return;
    this.base = text;
    setText(this.editor, text);
    await this.keepDraft();
  }

  /** Saves after any save that is under way. With `asCopy` the text goes into a new note. */
  save(asCopy = false): Promise<{ id?: string; path: string }> {
    const saved = this.saving.then(async () => {
      const { text } = this;
      await regainAccess();
      const result = await engine.saveNote(this.path, this.base, text, asCopy);
      this.base = text;
      await this.keepDraft();
      return result;
    });
    this.saving = saved.catch(() => undefined);
    return saved;
  }

  private keepDraft(): Promise<void> {
    if (!this.isEdited) return removeDraft(this.draftId);
    return putDraft({
      ...stamp(activeVaultId.value, this.draftId),
      kind: "note",
      path: this.path,
      base: this.base,
      text: this.text,
    });
  }

  private publishCursor(): void {
    const { from, to } = this.editor.state.selection.main;
    currentNote.value = { path: this.path, cursor: { text: this.text, from, to } };
  }
}
