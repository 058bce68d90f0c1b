import { type Json, own, textOf } from "../base/json";
import { fold } from "../base/paths";
import type { Answer, Answers } from "../format/answer";
import type { Input } from "../format/input";
import { propertyKey } from "../format/input-keys";
import type { PageFacts } from "../format/page-facts";
import { Things } from "../format/schema-values";
import { withoutTemplaterTags } from "../markdown/inert-text";
import { schemaHint } from "../markdown/schema-org";
import { isNumeral, splitAtCommas } from "../markdown/value-kinds";
import type { Shape } from "../schema/field-type";

/** The properties that a clip's named values fill. The address is better than the schema's, and the others stand in for it. */
const NAMED_FIRST: Record<string, string> = { url: "url", source: "url" };
const NAMED_LAST = ["title", "author", "site", "published", "description", "image"];
/** In these a page lists several things in one text, with commas. */
const COMMA_LISTS = /(?:^|[.:])(?:keywords|tags)$/i;

function linkTo(name: string): string {
  return /^https?:/.test(name)
    ? name
    : `[[${name
        .replace(/[[\]#^|/\\:]+/g, " ")
        .replace(/ +/g, " ")
        .trim()}]]`;
}

/** A text as a field of this type holds it, or `undefined` if it cannot be one. A date is the page's own day. */
function asType(text: string, { type }: Shape): string | undefined {
  const [, day, time] = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d))?/.exec(text) ?? [];
  if (type === "date") return day;
  if (type === "datetime") return day && `${day}T${time ?? "00:00"}`;
  if (type === "number") return /^-?\d+(?:\.\d+)?(?=$| \D+$)/.exec(text)?.[0];
  return type === "link" ? linkTo(text) : text;
}

/** The answers that a clipped page has: for `meta:NAME` and `schema:PATH`, and for a template's blank properties. */
export class PageAnswers {
  private readonly things: Things;
  private readonly found = new Map<string, Json | undefined>();

  constructor(
    private readonly facts: PageFacts,
    private readonly named: Answers,
  ) {
    this.things = new Things(facts.schema);
  }

  /** The page's value for an input, in the type that the input has. */
  answerFor({ key, offered, vaultType, multi }: Input): Answer | undefined {
    const value = offered === undefined || offered === "blank" ? this.valueOf(key) : undefined;
    if (value === undefined) return undefined;
    const shape = vaultType ?? this.shapeOf(key);
    const items = typeof value === "string" && multi && COMMA_LISTS.test(key) ? splitAtCommas(value) : [value].flat();
    const texts = items.map((item) => withoutTemplaterTags(textOf(item)));
    const typed = texts.map((each) => shape && asType(each, shape));
    if (multi) return [...new Set(texts.map((each, index) => typed[index] ?? each))];
    const isOneOf = shape && shape.type !== "text" && shape.type !== "link";
    return (isOneOf ? typed.find(Boolean) : typed.length === 1 ? typed[0] : undefined) ?? texts.join(", ");
  }

  /** The type that the page gives a value. It counts where the vault has none for the field. */
  shapeOf(key: string): Shape | undefined {
    const value = this.valueOf(key);
    if (value === undefined) return undefined;
    const name = key.replace(/^\w+:/, "");
    const hint = name === "published" ? "date" : schemaHint(name);
    const items = [value].flat();
    const repeated = Array.isArray(value) || (hint === "list" && COMMA_LISTS.test(key));
    const isNumber = (item: Json): boolean =>
      typeof item === "number" || (hint === "number" && isNumeral(textOf(item)));
    if (items.every(isNumber)) return { type: "number", repeated };
    if (items.every((item) => typeof item === "boolean")) return { type: "checkbox", repeated };
    return { type: hint === "date" && /^\d{4}-\d\d-\d\d/.test(textOf(value)) ? "date" : "text", repeated };
  }

  private valueOf(key: string): Json | undefined {
    if (!this.found.has(key)) this.found.set(key, this.find(key));
    return this.found.get(key);
  }

  private find(key: string): Json | undefined {
    const [, kind = "", name = ""] = /^(meta|schema|property):(.+)$/is.exec(key) ?? [];
    if (fold(kind) === "meta") return this.meta(name);
    if (fold(kind) === "schema") return this.things.at(name);
    return key.startsWith(propertyKey("")) ? this.property(name) : undefined;
  }

  /** `og:title`, or `property:og:title` as Obsidian's Web Clipper spells it. A tag that is repeated is a list. */
  private meta(wanted: string): Json | undefined {
    const name = fold(wanted.trim().replace(/^(?:name|property):/, ""));
    const all = new Set(this.facts.meta.flatMap(([each, text]) => (fold(each) === name && text.trim()) || []));
    return all.size > 1 ? [...all] : [...all][0];
  }

  private property(name: string): Json | undefined {
    const named = (key = ""): Answer | undefined => own(this.named, key) || undefined;
    const folded = fold(name);
    const ofSchema = name.startsWith("@") ? undefined : this.things.ofSubject(name);
    // A page often has one picture in several sizes.
    const single = folded === "image" && Array.isArray(ofSchema) ? ofSchema[0] : ofSchema;
    return named(own(NAMED_FIRST, folded)) ?? single ?? (NAMED_LAST.includes(folded) ? named(folded) : undefined);
  }
}
