import { ADD_TO_NOTE_ID, WEB_CLIP_ID } from "../base/choice-ids";
import { type Period, PERIODS } from "../format/periods";
import type { Stored } from "./json-file";
import type { ObsidianSettings } from "./obsidian";
import { PERIOD_TRAITS } from "./periods";
import { LIKELY_FOLDER } from "./templates";

const WEB_CLIP = [
  "---",
  "source: {{VALUE:url|label:Address|type:text|optional}}",
  "date: {{DATE}}",
  "---",
  "{{VALUE|label:Text|type:multiline|optional}}",
  "",
].join("\n");

const APPENDING = { type: "Capture", prepend: true, tight: true, listItem: true };

/** A time of day says little in a note that covers more than a day. */
function periodChoice(period: Period): Stored {
  const { adjective } = PERIOD_TRAITS[period];
  return {
    ...APPENDING,
    id: `inlet:${adjective}-note`,
    name: `${adjective.replace(/^./, (letter) => letter.toUpperCase())} note`,
    ...{ toDailyNote: true, period, offersDay: true, offersHeading: true },
    format: { enabled: true, format: period === "day" ? "- {{TIME}} {{VALUE}}\\n" : "- {{VALUE}}\\n" },
  };
}

/** The choices that every vault gets. They are ordinary choices, so they can be copied and changed. */
export function builtInChoices({ periods }: ObsidianSettings): Stored[] {
  return [
    ...PERIODS.filter((period) => periods[period]).map(periodChoice),
    {
      ...APPENDING,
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
      id: ADD_TO_NOTE_ID,
      name: "Add to a note",
      type: "Capture",
      captureTo: "",
      prepend: true,
      format: { enabled: true, format: "{{VALUE|label:Text|type:multiline}}\\n" },
    },
    {
      id: WEB_CLIP_ID,
      name: "Web clip",
      type: "Template",
      templateSource: "text",
      templateText: WEB_CLIP,
      addsPageProperties: true,
      fileNameFormat: { enabled: true, format: "{{VALUE:title|label:Title}}" },
      folder: { enabled: true, folders: ["Clippings"] },
      fileExistsBehavior: { kind: "apply", mode: "duplicateSuffix" },
    },
  ];
}
