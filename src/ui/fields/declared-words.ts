import { type DeclaredField, describeRange, type LinkedFiles } from "../../schema/declared";
import { counted } from "../words";

function listed(items: string[], most: number): string {
  const rest = items.length - most;
  return items.slice(0, most).join(", ") + (rest > 0 ? ` and ${counted(rest, "other")}` : "");
}

function describeFiles(files: LinkedFiles): string {
  const { folders = [], tags = [] } = files.kind === "notes" ? files.filter : { folders: files.folders };
  const place = folders.some(Boolean) ? ` in ${listed(folders, 3)}` : "";
  const tagged = tags.length > 0 ? ` with #${tags.join(" and #")}` : "";
  return `Links to ${files.kind === "notes" ? "notes" : "attachments"}${place}${tagged}`;
}

export function describeOrigin({ classes }: DeclaredField): string {
  if (classes.length === 0) return "a preset field of Metadata Menu";
  return `from the file ${classes.length > 1 ? "classes" : "class"} ${listed(classes, 2)}`;
}

/** What a declaration says beyond the type. */
export function describeRules({ options, linksTo, query, range, date }: DeclaredField): string | undefined {
  if (options?.length) return `Options: ${listed(options, 8)}`;
  if (linksTo) return describeFiles(linksTo);
  if (query) return "Its options come from code, which a form asks you to allow.";
  if (date) return `Written as ${date.linkFolder === undefined ? "" : "a link to "}${date.format}`;
  return describeRange(range);
}
