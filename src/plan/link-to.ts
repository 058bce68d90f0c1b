import { nameOf } from "../base/paths";
import { formatLink, type LinkTarget } from "../markdown/links";
import type { Uses } from "./run";

export type WritesLinks = Uses<"index" | "settings">;

/** A link in the vault's style. */
export function linkTo({ index, settings }: WritesLinks, target: Omit<LinkTarget, "unique">, from: string): string {
  const { catalog } = index;
  const unique =
    settings.links.format === "shortest" &&
    index.relyOn("names") &&
    catalog.listed &&
    catalog.named(nameOf(target.path)).every((path) => path === target.path);
  return formatLink({ ...target, unique }, from, settings.links);
}
