import { fold, tidyPath } from "../../base/paths";
import { keepingLast } from "../../catalog/last-result";
import { usualNote } from "../../catalog/usual-note";
import { propertyKey } from "../../format/input-keys";
import type { TemplateChoice } from "../../settings/choice";
import type { Uses } from "../run";
import { type Offers, TemplateForm } from "../template-form";
import type { TemplateSource } from "./template-source";

const OF_PAGES = ["author", "published", "description"];
const MOST_USUAL = 4;

/** The properties that the notes in a folder usually have, and that somebody picks values for. */
const usualProperties = keepingLast((catalog, folder: string): string[] =>
  usualNote(catalog, folder)
    .fields.filter(
      ({ inline, isTitle, type }) => !inline && !isTitle && !type?.isWordy && !type?.type.startsWith("date"),
    )
    .map(({ name }) => name),
);

/** Offers what the page says of itself, tags, and what the folder's other notes have. Each is written only if filled in. */
export async function withPageProperties(
  run: Offers & Uses<"form">,
  { folder }: TemplateChoice,
  source: TemplateSource,
): Promise<TemplateSource> {
  const [only = "", another] = folder.enabled ? folder.folders.map(tidyPath) : [];
  const isOwn = (name: string): boolean => [...OF_PAGES, "tags", "title", "source"].includes(fold(name));
  const usual = only && another === undefined ? usualProperties(run.index.catalog, only) : [];
  const extras = [
    ...OF_PAGES.filter((name) => run.form.page?.shapeOf(propertyKey(name))),
    "tags",
    ...usual.filter((name) => !isOwn(name)).slice(0, MOST_USUAL),
  ];
  return { ...source, form: await TemplateForm.offer(run, source.tree, { withText: false, extras }) };
}
