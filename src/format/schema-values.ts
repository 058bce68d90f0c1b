import { isRecord, type Json, type JsonObject, own, textOf } from "../base/json";
import { fold } from "../base/paths";
import { schemaHint } from "../markdown/schema-org";
import { isNumeral } from "../markdown/value-kinds";

/** What stands around a page's subject, from the least to the most likely to be that subject after all. */
const FRAMES = [
  /^(?:BreadcrumbList|ImageObject|ListItem|SiteNavigationElement|SearchAction|WebSite|WP\w+)$/,
  /^(?:\w*Organization|Corporation)$/,
  /^Person$/,
  /Page$/,
  /^(?:ItemList|VideoObject|Comment|AggregateRating|Review)$/,
  /(?:Article|Posting)$/,
];

/** The keys under which a thing has the one value that stands for it, in the order in which they are tried. */
const STANDS_FOR = ["@value", "name", "headline", "ratingValue", "price", "text", "url", "contentUrl"];
const BY_TYPE: Record<string, string[]> = {
  HowToStep: ["text", "itemListElement"],
  HowToSection: ["itemListElement"],
  ItemList: ["itemListElement"],
  ListItem: ["name", "item"],
  ImageObject: ["url", "contentUrl"],
};
/** Before a term such as `Paperback`. */
const SCHEMA_TERM = /^https?:\/\/schema\.org\/(?=\w+$)/;
const MAX_DEPTH = 8;

function isThing(value: Json | undefined): value is JsonObject {
  return isRecord(value);
}

export function typesOf(thing: JsonObject): string[] {
  return [thing["@type"]].flat().flatMap((type) => (typeof type === "string" ? [type.replace(/^.*[/:#]/, "")] : []));
}

function rankOf(thing: JsonObject): number {
  const ranks = typesOf(thing).map((type) => FRAMES.findIndex((frame) => frame.test(type)));
  return Math.max(-1, ...ranks.map((rank) => (rank < 0 ? FRAMES.length : rank)));
}

/** The things that a page's JSON-LD describes. */
export class Things {
  /** The likeliest subject first: a recipe before the article that holds it, and that before its page and site. */
  private readonly all: JsonObject[];

  constructor(written: JsonObject[]) {
    const inner = written.flatMap(({ mainEntity }) => (isThing(mainEntity) && mainEntity["@type"] ? [mainEntity] : []));
    this.all = [...written, ...inner].sort((one, other) => rankOf(other) - rankOf(one));
  }

  /** What the page is about. Its site, its publisher and its menus never are. */
  get subject(): JsonObject | undefined {
    return this.all.find((thing) => rankOf(thing) > 1);
  }

  /** A property of the subject alone, in any letter case. */
  ofSubject(name: string): Json | undefined {
    return this.plain(this.step(this.subject, name));
  }

  /** `author.name`, `author[0].name` or `author[*].name` of the first thing that has it; `@Book:name` names the type. */
  at(path: string): Json | undefined {
    const [, type, rest = ""] = /^(?:@(?!type$|id$)(\w+)[:.])?(.*)$/.exec(path.trim()) ?? [];
    const steps = rest.split(/[.[\]]+/).filter((step) => step !== "" && step !== "*");
    const things = this.all.filter((thing) => !type || typesOf(thing).some((each) => fold(each) === fold(type)));
    return things
      .map((thing) => this.plain(steps.reduce<Json | undefined>((value, step) => this.step(value, step), thing)))
      .find((value) => value !== undefined);
  }

  /** A reference such as `{ "@id": "#author" }` stands for the thing that has more under that id. */
  private resolved(thing: JsonObject): JsonObject {
    const id = thing["@id"];
    const full = id === undefined ? undefined : this.all.find((each) => each["@id"] === id);
    return full ? { ...full, ...thing } : thing;
  }

  private step(value: Json | undefined, step: string): Json | undefined {
    if (/^\d+$/.test(step)) return [value].flat()[Number(step)];
    if (Array.isArray(value)) return value.flatMap((item) => (isThing(item) ? (this.step(item, step) ?? []) : []));
    if (!isThing(value)) return step === "name" ? value : undefined;
    const thing = this.resolved(value);
    return own(thing, step) ?? Object.entries(thing).find(([key]) => fold(key) === fold(step))?.[1];
  }

  /** A value without things in it: a person is a name, an image an address, and an amount has its unit. Blank is none. */
  private plain(value: Json | undefined, depth = 0): Json | undefined {
    if (typeof value === "string") return value.trim().replace(SCHEMA_TERM, "") || undefined;
    if (typeof value !== "object") return value;
    if (value === null || depth > MAX_DEPTH) return undefined;
    if (Array.isArray(value)) {
      const items = value.flatMap((item) => this.plain(item, depth + 1) ?? []);
      return items.length > 0 ? items : undefined;
    }
    const thing = this.resolved(value);
    if (thing.value !== undefined) {
      const parts = [thing.value, thing.unitText, thing.name].flatMap((part) => this.plain(part, depth + 1) ?? []);
      return parts.length > 1 ? parts.map(textOf).join(" ") : parts[0];
    }
    const keys = [...typesOf(thing).flatMap((type) => own(BY_TYPE, type) ?? []), ...STANDS_FOR];
    for (const key of keys) {
      const found = this.plain(own(thing, key), depth + 1);
      if (typeof found === "string" && schemaHint(key) === "number" && isNumeral(found)) return Number(found);
      if (found !== undefined) return found;
    }
    return undefined;
  }
}
