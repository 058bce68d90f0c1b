import type { Piece } from "../../format/pieces";
import type { CaptureChoice } from "../../settings/choice";
import type { NoteTarget, Run, Target } from "../run";

/** Makes a capture's entry, once its note is known. Whatever gives one has put its inputs on the form. */
export type EntryMaker = (target: NoteTarget) => Promise<Piece[]>;

/** An entry whose note is known, and that is not written yet. */
export interface PendingEntry {
  path: string;
  pieces: Piece[];
  /** Writes the pieces, with whatever has been added to them. Gives where the cursor goes afterwards. */
  write(pieces: Piece[]): Promise<number | undefined>;
}

/** Asks for an entry and its place. A preview gets `undefined` while the user has yet to pick a note. */
export type EntryForm = (run: Run, base: Target, choice: CaptureChoice) => Promise<PendingEntry | undefined>;
