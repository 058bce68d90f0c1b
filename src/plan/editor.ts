import { isCanvas } from "../base/paths";
import { quoted, Refusal } from "../base/refusal";
import { mapOffset } from "../markdown/line-ends";
import type { Selection } from "../markdown/placement";
import type { Overlay } from "../vault/overlay";
import type { CurrentNote } from "./request";

export interface EditorState extends Selection {
  path: string;
  text: string;
}

/** Stands in for Obsidian's editor: the current note and its cursor, as the steps of a run move them. */
export class Editor {
  constructor(
    private current: CurrentNote | undefined,
    private readonly files: Overlay,
  ) {}

  /** Where the current note is now, after the moves of this run. Once the run has deleted it there is none. */
  get path(): string | undefined {
    const path = this.current && this.files.follow(this.current.path);
    return this.files.written().some((change) => change.path === path && !change.after) ? undefined : path;
  }

  /** A note that was picked in the form has none. */
  get hasCursor(): boolean {
    return this.current?.cursor !== undefined;
  }

  get selectedCards(): string[] {
    return this.current?.cards ?? [];
  }

  open(path: string): void {
    this.current = { path };
  }

  setCursor(path: string, text: string, from: number, to = from): void {
    this.current = { path, cursor: { text, from, to } };
  }

  /** The current note's text and selection at this point of the run. Without a cursor it is at the end. */
  async state(): Promise<EditorState | undefined> {
    const { path } = this;
    if (path === undefined || isCanvas(path)) return undefined;
    const cursor = this.current?.cursor;
    const text = await this.files.text(path);
    if (text === undefined) throw new Refusal(`The current note, ${quoted(path)}, no longer exists.`);
    if (!cursor) return { path, text, from: text.length, to: text.length };
    const from = mapOffset(cursor.text, text, cursor.from);
    const to = mapOffset(cursor.text, text, cursor.to);
    // A selection whose text has changed since is not the user's any more, and must not be replaced.
    return { path, text, from: text.slice(from, to) === cursor.text.slice(cursor.from, cursor.to) ? from : to, to };
  }
}
