import { dailyTarget } from "./daily-target";
import type { Stored } from "./json-file";
import type { ObsidianSettings } from "./obsidian";
import { LIKELY_FOLDER } from "./templates";

export const WEB_CLIP_ID = "inlet:web-clip";

const WEB_CLIP = [
  "---",
  "source: {{VALUE:url|label:Address|type:text|optional}}",
  "date: {{DATE}}",
  "---",
  "{{VALUE|label:Text|type:multiline|optional}}",
  "",
].join("\n");

/** The choices that every vault gets. They are ordinary choices, so they can be copied and changed. */
export function builtInChoices({ dailyNotes }: ObsidianSettings): Stored[] {
  const appending = { type: "Capture", prepend: true, tight: true, listItem: true };
  return [
    {
      ...appending,
      id: "inlet:daily-note",
      name: "Daily note",
      ...dailyTarget(dailyNotes),
      format: { enabled: true, format: "- {{TIME}} {{VALUE}}\\n" },
    },
    {
      ...appending,
      id: "inlet:inbox",
      name: "Inbox",
      captureTo: "Inbox.md",
      format: { enabled: true, format: "{{VALUE:-,- [ ]|text:Line,Task|name:kind|label:Add as}} {{VALUE}}\\n" },
      createFileIfItDoesntExist: { enabled: true },
    },
    { id: "inlet:new-note", name: "New note", type: "Template", templateSource: "none", folder: LIKELY_FOLDER },
    {
      id: "inlet:from-template",
      name: "From a template",
      type: "Template",
      templateSource: "ask",
      fileNameFormat: { enabled: true, format: "{{VALUE|label:Name}}" },
    },
    {
      id: "inlet:insert-template",
      name: "Insert a template",
      type: "Template",
      templateSource: "ask",
      intoCurrentNote: true,
    },
    {
      id: "inlet:note-like",
      name: "New note like…",
      type: "Template",
      templateSource: "like",
      fileNameFormat: { enabled: true, format: "{{VALUE|label:Name}}" },
    },
    {
      id: WEB_CLIP_ID,
      name: "Web clip",
      type: "Template",
      templateSource: "text",
      templateText: WEB_CLIP,
      fileNameFormat: { enabled: true, format: "{{VALUE:title|label:Title}}" },
      folder: { enabled: true, folders: ["Clippings"] },
      fileExistsBehavior: { kind: "apply", mode: "duplicateSuffix" },
    },
  ];
}
