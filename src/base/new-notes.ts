import { folderOf } from "./paths";

/** Obsidian's setting for where new notes go. */
export interface NewNotes {
  location: string;
  folder: string;
}

/** The folder of a new note that is made from the note at `from`. */
export function newNoteFolder({ location, folder }: NewNotes, from = ""): string {
  return location === "current" ? folderOf(from) : location === "folder" ? folder : "";
}
