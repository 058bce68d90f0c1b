import type { Catalog } from "../../catalog/catalog";
import { FACTS_PER_PART, type Listing } from "../protocol";

/** The last listing, which serves each pass until the catalog changes. */
let kept: { catalog: Catalog; version: number; listing: Listing } | undefined;

function filesOf({ files, notes }: Catalog): Listing {
  const paths = [...files];
  const stats = new Float64Array(paths.length * 2);
  for (const [index, path] of paths.entries()) {
    const { size = 0, modified = 0 } = notes.get(path) ?? {};
    stats.set([size, modified], index * 2);
  }
  return { paths: `\0${paths.map((path) => `${path}\0`).join("")}`, stats };
}

function factsOf({ files, notes }: Catalog): string[] {
  const records = [...files].map((path) => notes.get(path) ?? null);
  return Array.from({ length: Math.ceil(records.length / FACTS_PER_PART) }, (_, part) =>
    JSON.stringify(records.slice(part * FACTS_PER_PART, (part + 1) * FACTS_PER_PART)),
  );
}

export function listingOf(catalog: Catalog, withFacts: boolean): Listing {
  const { version } = catalog;
  if (kept?.catalog !== catalog || kept.version !== version) kept = { catalog, version, listing: filesOf(catalog) };
  const { listing } = kept;
  if (withFacts) listing.facts ??= factsOf(catalog);
  return { ...listing, facts: withFacts ? listing.facts : undefined };
}

export function forgetListing(): void {
  kept = undefined;
}
