import { CalendarDays, FilePlus, Heading, type IconNode, ListChecks, Tags } from "lucide";
import type { Choice } from "../../settings/choice";
import { engine } from "../bridge";

/** A choice to start from. What it leaves out takes its default. */
export interface Recipe {
  label: string;
  icon: IconNode;
  choice: { type: Choice["type"]; name: string; [setting: string]: unknown };
}

const writes = (format: string): object => ({ format: { enabled: true, format } });
const intoNote = (captureTo: string): object => ({ captureTo, createFileIfItDoesntExist: { enabled: true } });
const APPENDS_ITEM = { type: "Capture", prepend: true, tight: true, listItem: true } as const;

/** What the buttons of the Choices page open the editor with. */
export const STARTERS: Recipe["choice"][] = [
  { name: "New capture", ...APPENDS_ITEM, ...intoNote("Inbox.md"), ...writes("- {{VALUE}}\\n") },
  { name: "New template", type: "Template" },
  { name: "New macro", type: "Macro", macro: { commands: [] } },
  { name: "New group", type: "Multi" },
];

export const RECIPES: Recipe[] = [
  {
    label: "A line in today's daily note",
    icon: CalendarDays,
    choice: { name: "Journal", ...APPENDS_ITEM, toDailyNote: true, ...writes("- {{TIME}} {{VALUE}}\\n") },
  },
  {
    label: "A task in a list",
    icon: ListChecks,
    choice: { name: "Task", ...APPENDS_ITEM, task: true, ...intoNote("Tasks.md"), ...writes("{{VALUE|label:Task}}") },
  },
  {
    label: "A log under a heading",
    icon: Heading,
    choice: {
      ...{ name: "Log", type: "Capture", listItem: true, ...intoNote("Log.md") },
      ...writes("- {{DATE}} {{TIME}} {{VALUE}}\\n"),
      insertAfter: {
        enabled: true,
        after: "## Log",
        insertAtEnd: true,
        createIfNotFound: true,
        createIfNotFoundLocation: "bottom",
      },
    },
  },
  {
    label: "A note from a template",
    icon: FilePlus,
    choice: {
      name: "Note from a template",
      type: "Template",
      folder: { enabled: true, chooseWhenCreatingNote: true, startsLikely: true },
    },
  },
  {
    label: "A property of the current note",
    icon: Tags,
    choice: {
      ...{ name: "Set the status", type: "Capture", captureToActiveFile: true, ...writes("{{VALUE}}") },
      property: { enabled: true, name: "status" },
    },
  },
];

/** Whether a choice is new and has yet to be given its purpose, unlike a copy. */
export function takesRecipes(initial: unknown): boolean {
  const json = JSON.stringify(initial);
  return STARTERS.some(
    (each) => (each.type === "Capture" || each.type === "Template") && JSON.stringify(each) === json,
  );
}

/** The choice as a recipe makes it. It keeps its id, and a name that the user gave it. */
export async function cooked({ choice }: Recipe, { id, name }: Choice): Promise<Choice> {
  const isUnnamed =
    !name.trim() || [...STARTERS, ...RECIPES.map((each) => each.choice)].some((each) => each.name === name);
  const target = choice.toDailyNote ? await engine.dailyTarget() : {};
  return engine.completeChoice({ ...choice, ...target, id, name: isUnnamed ? choice.name : name });
}
