import { own } from "../base/json";
import type { FieldValue } from "./field-value";
import { isNumeral, kindOfQuoted } from "./value-kinds";

/** What schema.org says of a property, where that is more than text. */
export type SchemaHint = "date" | "number" | "list";

const NAMES: Record<SchemaHint, string> = {
  date: `birthDate dateCreated dateModified datePosted datePublished deathDate endDate expires foundingDate
    orderDate purchaseDate releaseDate startDate uploadDate validFrom validThrough`,
  number: `bestRating commentCount copyrightYear episodeNumber highPrice latitude longitude lowPrice numberOfEpisodes
    numberOfItems numberOfPages numberOfSeasons numTracks position price ratingCount ratingValue reviewCount
    seasonNumber wordCount worstRating`,
  list: `actor award citation contributor genre keywords knowsAbout knowsLanguage performer recipeIngredient
    recipeInstructions sameAs step suitableForDiet supply tool track`,
};

const HINTS = Object.fromEntries(
  Object.entries(NAMES).flatMap(([hint, names]) => names.split(/\s+/).map((name) => [name, hint as SchemaHint])),
);

export const SCHEMA_ORG = /^https?:\/\/(?:www\.)?schema\.org(?:[/#]|$)/;

/** `name` may be nested, as `offers.price` is. */
export function schemaHint(name: string): SchemaHint | undefined {
  return own(HINTS, name.slice(name.lastIndexOf(".") + 1));
}

export function hasSchemaContext(values: FieldValue[]): boolean {
  return values.some(({ name, text }) => (name === "@context" || name === "@context.@vocab") && SCHEMA_ORG.test(text));
}

/** A value as its hint has it. One that does not fit, such as `price: free`, stays what it is. */
function hinted(value: FieldValue): FieldValue {
  const { text, kind } = value;
  const hint = value.hinted || kind === "nested" ? undefined : schemaHint(value.name);
  if (hint === "list") return { ...value, listed: true, implied: true };
  if (hint === "number" && (kind === "empty" || isNumeral(text))) return { ...value, kind: "number", implied: true };
  const isDate = kind === "empty" || /^\d{4}(-\d\d)?$/.test(text) || kindOfQuoted(text) === "date";
  return hint === "date" && isDate ? { ...value, kind: "date", implied: true } : value;
}

/** A note's properties, with schema.org's types if that is its `@context`. The context is never fetched. */
export function withSchemaHints(values: FieldValue[]): FieldValue[] {
  return hasSchemaContext(values) ? values.map(hinted) : values;
}
