import { builtInChoices } from "./built-ins";
import type { ChoiceSource } from "./choice-source";
import { upgradedChoices } from "./quickadd";
import { templateChoices } from "./templates";

/** Where choices come from, in the order in which they are listed. */
export const SOURCES = {
  quickadd: {
    name: "QuickAdd",
    owner: "QuickAdd's",
    heading: "Your choices",
    derived: false,
    read: ({ obsidian }) => upgradedChoices(obsidian.quickAdd),
  },
  /** One of these with the id of another source's choice overrides that choice. */
  inlet: {
    name: "Yours",
    owner: "your",
    heading: "Your choices",
    derived: false,
    read: ({ file }) => file.choices ?? [],
  },
  "built-in": {
    name: "Built in",
    owner: "the built-in",
    heading: "In every vault",
    derived: true,
    read: ({ obsidian }) => builtInChoices(obsidian),
  },
  template: {
    name: "Template",
    owner: "the template's",
    heading: "Templates",
    derived: true,
    perFile: true,
    read: templateChoices,
  },
} satisfies Record<string, ChoiceSource>;

export type Origin = keyof typeof SOURCES;
