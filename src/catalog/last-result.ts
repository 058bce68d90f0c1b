import type { Catalog } from "./catalog";

/**
 * Makes a search that runs again only once the catalog or its texts have changed. It is for what a form asks at every
 * keystroke, and keeps one result for each catalog.
 */
export function keepingLast<Texts extends string[], Result>(
  search: (catalog: Catalog, ...texts: Texts) => Result,
): (catalog: Catalog, ...texts: Texts) => Result {
  const kept = new WeakMap<Catalog, { key: string; result: Result }>();
  return (catalog, ...texts) => {
    const key = JSON.stringify([catalog.version, ...texts]);
    let last = kept.get(catalog);
    if (last?.key !== key) kept.set(catalog, (last = { key, result: search(catalog, ...texts) }));
    return last.result;
  };
}
