import { baseChoices } from "./bases";
import { builtInChoices } from "./built-ins";
import type { ChoiceSource } from "./choice-source";
import { boardChoices } from "./kanban";
import { classChoices } from "./metadata-menu";
import { upgradedChoices } from "./quickadd";
import { taskChoices } from "./tasks";
import { isAmongTemplates, templateChoices } from "./templates";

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
  task: { name: "Built in", owner: "the built-in", heading: "In every vault", derived: true, read: taskChoices },
  board: {
    name: "Board",
    owner: "the board's",
    heading: "Boards",
    derived: true,
    perFile: "board",
    read: (vault) => boardChoices([...vault.found.boards].filter((path) => !isAmongTemplates(vault, path))),
  },
  base: {
    name: "Base",
    owner: "the base's",
    heading: "Base views",
    derived: true,
    perFile: "base view",
    read: baseChoices,
  },
  class: {
    name: "File class",
    owner: "the file class's",
    heading: "File classes",
    derived: true,
    perFile: "file class",
    read: ({ obsidian }) => classChoices(obsidian.metadataMenu),
  },
  template: {
    name: "Template",
    owner: "the template's",
    heading: "Templates",
    derived: true,
    perFile: "template",
    read: templateChoices,
  },
} satisfies Record<string, ChoiceSource>;

export type Origin = keyof typeof SOURCES;
