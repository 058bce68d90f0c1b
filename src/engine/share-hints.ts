import { siteOf } from "../base/addresses";
import { textOf } from "../base/json";
import { once } from "../base/once";
import { notesMentioning } from "../catalog/address-mentions";
import { notesWithAddress } from "../catalog/addresses";
import { PageClues } from "../catalog/page-suggestions";
import type { Field } from "../format/input";
import { Things } from "../format/schema-values";
import type { RunRequest } from "../plan/request";
import type { Workspace } from "./workspace";

const SCHEMA_LABELS = ["@type", "keywords", "genre", "articleSection", "recipeCategory", "recipeCuisine", "about"];

/** How long a form waits for the search of the notes' text. What comes later shows with its next preview. */
const MENTIONS_WAIT = 700;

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
  private mentions: { key: string; paths: string[]; waited?: Promise<unknown> } | undefined;

  constructor(private readonly workspace: Workspace) {}

  /** The notes that are about the page, or else those that `withSuggestions` has found to link to it. */
  sameAddress(request: RunRequest): string[] {
    if (!request.shared) return [];
    const { catalog } = this.workspace;
    const { ofPage } = notesWithAddress(catalog, textOf(request.presets.url));
    const mentions = this.mentions?.key === this.keyOf(request) ? this.mentions.paths : [];
    return ofPage.length > 0 ? ofPage : mentions;
  }

  async withSuggestions(request: RunRequest, fields: Field[]): Promise<Field[]> {
    if (!request.shared) return fields;
    await this.findMentions(request);
    const { catalog, suggestions } = this.workspace;
    const key = this.keyOf(request);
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

  private keyOf({ seed, presets }: RunRequest): string {
    return `${seed} ${this.workspace.catalog.version} ${textOf(presets.url)}`;
  }

  /** It reads notes, so it stands back while a scan does. */
  private async findMentions(request: RunRequest): Promise<void> {
    const { catalog, stages } = this.workspace;
    const [key, address] = [this.keyOf(request), textOf(request.presets.url)];
    if (!siteOf(address) || !stages.has("notes") || notesWithAddress(catalog, address).ofPage.length > 0) return;
    if (this.mentions?.key !== key) {
      const mentions: typeof this.mentions = (this.mentions = { key, paths: [] });
      mentions.waited = Promise.race([
        notesMentioning(catalog, this.workspace.freshReader(), address).then((paths) => (mentions.paths = paths)),
        new Promise((resolve) => setTimeout(resolve, MENTIONS_WAIT)),
      ]);
    }
    await this.mentions.waited;
  }
}
