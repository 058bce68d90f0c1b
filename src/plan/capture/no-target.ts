import { isNote } from "../../base/paths";
import { quoted } from "../../base/refusal";
import type { Catalog } from "../../catalog/catalog";
import { matchesFilter } from "../../catalog/note-filter";
import { blankRecord } from "../../catalog/note-record";
import type { NoteFilter } from "../../format/input";

const PICK = "Pick a note to capture to.";

/** The refusal for a blank target of a choice that creates no notes. It says so if there is none to pick. */
export function noTargetMessage(catalog: Catalog, filter: NoteFilter): string {
  for (const path of catalog.files)
    if (isNote(path) && matchesFilter(catalog.notes.get(path) ?? blankRecord(path), filter)) return PICK;
  const { folders = [], files = [], tags = [], property } = filter;
  const field = property && [property.name, property.value].filter(Boolean).join(": ");
  const terms = [...folders, ...files, ...tags.map((tag) => `#${tag}`), field].filter(Boolean).join(", ");
  return `${PICK} So far no note matches ${terms ? quoted(terms) : "its target"}, and this choice does not create one.`;
}
