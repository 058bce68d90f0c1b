import type { Catalog } from "../../catalog/catalog";
import { FACTS_PER_PART, type Listing } from "../protocol";

/** The last listings, which serve each pass until the catalog changes. */
let kept: { catalog: Catalog; version: number; plain: Listing; withFacts?: Listing } | undefined;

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
  const records = [...files].map((path) => {
    const record = notes.get(path);
    // The listing has these three already.
    return record ? { ...record, path: undefined, size: undefined, modified: undefined } : null;
  });
  return Array.from({ length: Math.ceil(records.length / FACTS_PER_PART) }, (_, part) =>
    JSON.stringify(records.slice(part * FACTS_PER_PART, (part + 1) * FACTS_PER_PART)),
  );
}

/** Gives the same object for as long as it holds. */
export function listingOf(catalog: Catalog, withFacts: boolean): Listing {
  const { version } = catalog;
  if (kept?.catalog !== catalog || kept.version !== version) kept = { catalog, version, plain: filesOf(catalog) };
  return withFacts ? (kept.withFacts ??= { ...kept.plain, facts: factsOf(catalog) }) : kept.plain;
}

export function forgetListing(): void {
  kept = undefined;
}
