import { computed } from "@preact/signals-core";
import type { ChoiceSummary } from "../../engine/vault-view";
import { vaultView } from "./vault";

export interface RunnableChoice {
  choice: ChoiceSummary;
  section: string;
}

export const allChoices = computed(() => vaultView.value?.choices ?? []);

/** The choices that can be run, each under the names of its groups. */
export const runnableChoices = computed((): RunnableChoice[] => {
  const all = allChoices.value;
  const groupsOf = ({ group }: ChoiceSummary): ChoiceSummary[] =>
    all.filter(({ id }) => id === group).flatMap((parent) => [...groupsOf(parent), parent]);
  return all.flatMap((choice) => {
    const groups = groupsOf(choice);
    if (choice.type === "Multi" || [choice, ...groups].some(({ hidden }) => hidden)) return [];
    return [{ choice, section: groups.map(({ name }) => name).join(" › ") || choice.source.heading }];
  });
});

/** The names of the choices that do not just stand for a template's file. */
export const declaredNames = computed(
  () => new Set(allChoices.value.flatMap(({ name, source }) => (source.perFile ? [] : [name]))),
);
