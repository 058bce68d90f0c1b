import type { Piece } from "../../format/pieces";
import type { NoteTarget } from "../run";

/** Makes a capture's entry, once its note is known. Whatever gives one has put its inputs on the form. */
export type EntryMaker = (target: NoteTarget) => Promise<Piece[]>;
