import type { Stored } from "./json-file";
import type { Plugins } from "./plugins";

export const TASK_ID = "inlet:task";

export type TasksSettings = Stored;

export async function readTasksSettings(plugins: Plugins, problems: string[]): Promise<TasksSettings> {
  void problems;
  return (await plugins.settingsOf("obsidian-tasks-plugin")) ?? {};
}

/** The choice that takes a task as one sentence. Every vault has it, with or without the plugin. */
export function taskChoices(): Stored[] {
  return [
    {
      id: TASK_ID,
      name: "Add a task",
      type: "Capture",
      writes: "task",
      toDailyNote: true,
      offersOtherNote: true,
      prepend: true,
      tight: true,
    },
  ];
}
