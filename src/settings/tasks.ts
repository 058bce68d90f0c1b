import { own } from "../base/json";
import { quoted } from "../base/refusal";
import type { TaskFormat, TaskStyle } from "../markdown/task-line";
import type { Stored } from "./json-file";
import type { Plugins } from "./plugins";

export const TASK_ID = "inlet:task";

const PLUGIN = "obsidian-tasks-plugin";
const FORMATS: Record<string, TaskFormat> = { tasksPluginEmoji: "emoji", dataview: "dataview" };

export type TasksSettings = TaskStyle;

/** A setting that is missing has the plugin's default. So has one of an unknown shape, which is added to `problems`. */
export async function readTasksSettings(plugins: Plugins, problems: string[]): Promise<TasksSettings> {
  const stored = (await plugins.settingsOf(PLUGIN)) ?? {};
  function setting<T>(key: string, name: string, fallback: T, read: (value: unknown) => T | undefined): T {
    const given = stored[key] ?? undefined;
    const value = given === undefined ? fallback : read(given);
    if (value === undefined)
      problems.push(`The ${name} in ${quoted(plugins.fileOf(PLUGIN))} is not understood, so tasks get the default.`);
    return value ?? fallback;
  }
  return {
    format: setting("taskFormat", "task format", "emoji", (value) =>
      typeof value === "string" ? own(FORMATS, value) : undefined,
    ),
    filter: setting("globalFilter", "global filter", "", (value) =>
      typeof value === "string" && !/[\r\n]/.test(value) ? value : undefined,
    ),
    withCreated: setting("setCreatedDate", "setting for the created date", false, (value) =>
      typeof value === "boolean" ? value : undefined,
    ),
  };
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
