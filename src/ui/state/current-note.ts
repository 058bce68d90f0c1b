import { signal } from "@preact/signals-core";
import type { CurrentNote } from "../../plan/request";

/** The note that was last open in the editor, with its cursor or its selected cards. */
export const currentNote = signal<CurrentNote | undefined>(undefined);
