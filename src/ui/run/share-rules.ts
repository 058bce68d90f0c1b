import { siteOf } from "../../base/addresses";
import { own, textOf } from "../../base/json";
import type { ShareValues } from "../../clip/share-values";
import { Things, typesOf } from "../../format/schema-values";
import type { Preferences } from "../../settings/vault-settings";

/** Something that the choice for a share can be remembered by. */
export interface ShareRule {
  rules: "shareSites" | "shareTypes";
  name: string;
}

export function ruleWords({ rules, name }: ShareRule): string {
  return rules === "shareSites" ? name : `${name} pages`;
}

/** The share's site, and the schema.org type of its page. */
export function rulesFor({ presets, page }: ShareValues): ShareRule[] {
  const [type = ""] = typesOf(new Things(page?.schema ?? []).subject ?? {});
  const all: ShareRule[] = [
    { rules: "shareSites", name: siteOf(textOf(presets.url)) },
    { rules: "shareTypes", name: type },
  ];
  return all.filter(({ name }) => name);
}

/** The ids of the choices that a share should go to, best first. A site's rule also holds for its subdomains. */
export function choicesFor(values: ShareValues, preferences: Preferences): string[] {
  const remembered = rulesFor(values).flatMap(({ rules, name }) =>
    name.split(".").flatMap((_, index, parts) => own(preferences[rules], parts.slice(index).join(".")) ?? []),
  );
  return [...remembered, preferences.shareChoice];
}
