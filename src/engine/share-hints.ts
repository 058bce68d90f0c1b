import { textOf } from "../base/json";
import { once } from "../base/once";
import { notesWithAddress } from "../catalog/addresses";
import { PageClues } from "../catalog/page-suggestions";
import type { Field } from "../format/input";
import { Things } from "../format/schema-values";
import type { RunRequest } from "../plan/request";
import type { Workspace } from "./workspace";

const SCHEMA_LABELS = ["@type", "keywords", "genre", "articleSection", "recipeCategory", "recipeCuisine", "about"];

function labelsOf({ presets, page = { meta: [], schema: [] } }: RunRequest): string {
  const things = new Things(page.schema);
  return [
    ...[presets.title, presets.description, presets.author, presets.site].map(textOf),
    ...page.meta.flatMap(([name, content]) => (/keywords$|:(?:tag|section)$/i.test(name) ? [content] : [])),
    ...SCHEMA_LABELS.map((name) => textOf(things.ofSubject(name))),
  ].join("\n");
}

/** What the vault knows that bears on a share: the notes that have its address, and the values that fit it. */
export class ShareHints {
  private last: { key: string; clues: PageClues; suggested: Map<string, Promise<string[]>> } | undefined;

  constructor(private readonly workspace: Workspace) {}

  sameAddress({ shared, presets }: RunRequest): string[] {
    return shared ? notesWithAddress(this.workspace.catalog, textOf(presets.url)).ofPage : [];
  }

  async withSuggestions(request: RunRequest, fields: Field[]): Promise<Field[]> {
    if (!request.shared) return fields;
    const { catalog, suggestions } = this.workspace;
    const key = `${request.seed} ${catalog.version}`;
    if (this.last?.key !== key) {
      const { ofSite } = notesWithAddress(catalog, textOf(request.presets.url));
      const clues = new PageClues(labelsOf(request), textOf(request.presets.value), ofSite);
      this.last = { key, clues, suggested: new Map() };
    }
    const { clues, suggested } = this.last;
    const completed = async (field: Field): Promise<Field> => {
      const { source } = field;
      if (source?.kind !== "field" || field.offered === "set") return field;
      const find = async (): Promise<string[]> => clues.suggest(source.name, await suggestions.all(source));
      return { ...field, suggested: await once(suggested, JSON.stringify(source), find) };
    };
    return Promise.all(fields.map(completed));
  }
}
