/** What Inlet does in place of one of Obsidian's commands. `plan/macro/commands.ts` carries these out. */
export type Action =
  | "nothing"
  | "periodNote"
  | "previousDailyNote"
  | "nextDailyNote"
  | "choice"
  | "replaceTags"
  | "insertTemplate"
  | "createFromTemplate"
  | "insertDate"
  | "insertTime"
  | "copyPath"
  | "deleteFile";

export interface Twin {
  action: Action;
  /** The id of a choice, the path of a template, or a period such as `weekly`. */
  argument: string;
  usesCurrentNote: boolean;
}

/** The first row that matches counts. What its pattern captures is the argument, unless the row has one. */
const TWINS: [id: RegExp, action: Action, argument?: string][] = [
  [/^daily-notes$/, "periodNote", "daily"],
  [/^(?:periodic-notes|calendar):open-(daily|weekly|monthly|quarterly|yearly)-note$/, "periodNote"],
  [/^daily-notes:goto-prev$/, "previousDailyNote"],
  [/^daily-notes:goto-next$/, "nextDailyNote"],
  [/^quickadd:choice:(.+)$/, "choice"],
  [/^(?:insert-template|templater-obsidian:insert-templater)$/, "choice", "inlet:insert-template"],
  [/^quickadd:runTemplateFromFolder$/, "choice", "inlet:from-template"],
  [/^templater-obsidian:create-new-note-from-template$/, "choice", "inlet:from-template"],
  [/^templater-obsidian:replace-in-file-templater$/, "replaceTags"],
  [/^templater-obsidian:create-(.+\.\w+)$/, "createFromTemplate"],
  [/^templater-obsidian:(.+\.\w+)$/, "insertTemplate"],
  [/^insert-current-date$/, "insertDate"],
  [/^insert-current-time$/, "insertTime"],
  [/^workspace:copy-path$/, "copyPath"],
  [/^app:delete-file$/, "deleteFile"],
  // These save, move the focus, or change what is shown. No file depends on them.
  [/^editor:(?:save-file|focus(?:-\w+)?|toggle-source|(?:un)?fold-\w+|toggle-fold(?:-properties)?)$/, "nothing"],
  [/^workspace:(?:split-\w+|close(?:-[\w-]+)?|toggle-(?:pin|stacked-tabs)|(?:open-in|move-to)-new-window)$/, "nothing"],
  [/^app:(?:toggle-(?:left-sidebar|right-sidebar|ribbon)|reload)$/, "nothing"],
  [/^(?:markdown:toggle-preview|templater-obsidian:jump-to-next-cursor-location|window:[\w-]+)$/, "nothing"],
  [/^(?:file-explorer|global-search|outline|backlink|outgoing-links|tag-pane|bookmarks|graph):open[\w-]*$/, "nothing"],
  [/^(?:file-explorer:reveal-active-file|dataview:dataview-(?:force-refresh-views|rebuild-current-view))$/, "nothing"],
];

const WITHOUT_CURRENT_NOTE: Action[] = ["nothing", "periodNote", "choice", "createFromTemplate"];

/** Gives `undefined` for a command that only Obsidian can run. */
export function twinOf(id: string): Twin | undefined {
  for (const [pattern, action, argument] of TWINS) {
    const match = pattern.exec(id);
    if (match)
      return { action, argument: argument ?? match[1] ?? "", usesCurrentNote: !WITHOUT_CURRENT_NOTE.includes(action) };
  }
  return undefined;
}
