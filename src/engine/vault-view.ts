import { ADD_TO_NOTE_ID } from "../base/choice-ids";
import { own } from "../base/json";
import { withoutExtension } from "../base/paths";
import { type Period, PERIODS } from "../format/periods";
import type { Choice } from "../settings/choice";
import type { ListedChoice } from "../settings/choice-list";
import type { Preferences, VaultSettings } from "../settings/vault-settings";

export interface ChoiceSummary extends Omit<ListedChoice, "choice"> {
  type?: Choice["type"];
  /** What it does, in a few words. */
  summary: string;
  /** Its inputs are asked one at a time. */
  stepwise: boolean;
  /** The launcher lists it only once its name is typed: it needs a template that the vault lacks, or is for shares. */
  isSpare: boolean;
}

/** What the page needs to know of the open vault. */
export interface VaultView {
  choices: ChoiceSummary[];
  preferences: Preferences;
  pluginLocale: VaultSettings["pluginLocale"];
  /** The periods that the vault keeps notes for. */
  periods: Period[];
  problems: string[];
}

function summarise(choice: Choice): string {
  switch (choice.type) {
    case "Multi":
      return "Group";
    case "Macro":
      return `Macro with ${choice.macro.commands.length} ${choice.macro.commands.length === 1 ? "step" : "steps"}`;
    case "Capture":
      if (choice.writes === "card") return `Adds a card to ${withoutExtension(choice.captureTo)}`;
      if (readable(choice.captureTo) === "‹date›" && !choice.captureToActiveFile)
        return `Adds to the ${choice.toDailyNote ? choice.period : "day"}'s note`;
      return `Adds to ${choice.captureToActiveFile ? "the current note" : readable(choice.captureTo) || "a note that you pick"}`;
    case "Template": {
      if (choice.intoCurrentNote) return "Writes a template into the current note";
      if (choice.templateSource === "base") return `New note for a view of ${withoutExtension(choice.base.path)}`;
      if (choice.templateSource === "class") return `New note with the fields of the class ${choice.fileClass}`;
      if (choice.templateSource === "none") return "An empty note, with a name and a folder";
      if (choice.folder.startsLikely && choice.templateSource === "file")
        return `New note from ${withoutExtension(choice.templatePath)}`;
      if (choice.templateSource === "ask") return "New note from any of your templates";
      if (choice.templateSource === "like")
        return `New note with the fields of ${choice.likeScope || "a folder or tag"}`;
      const { enabled, folders, chooseWhenCreatingNote, createInSameFolderAsActiveFile } = choice.folder;
      const isFixed = enabled && folders.length > 0 && !chooseWhenCreatingNote && !createInSameFolderAsActiveFile;
      return isFixed ? `New note in ${folders.map(readable).join(" or ")}` : "New note";
    }
  }
}

const TOKEN_WORDS = { value: "name", vdate: "date", field: "pick", file: "note" };

/** A path setting with each token as a word, such as `Journal/‹date›`. */
function readable(setting: string): string {
  return setting
    .replace(/\.md$/i, "")
    .replace(
      /\{\{(?:VALUE:([^{}|,]+)(?=[|}])|(\w+))[^{}]*}}/gi,
      (_, name?: string, keyword?: string) =>
        `‹${name ?? own(TOKEN_WORDS, keyword?.toLowerCase() ?? "") ?? keyword?.toLowerCase() ?? ""}›`,
    );
}

export function viewVault(settings: VaultSettings): VaultView {
  const { choices, preferences, pluginLocale, problems } = settings;
  const hasTemplates = choices.some(({ origin }) => origin === "template");
  const summaries = choices.map(({ choice, ...listed }) => ({
    ...listed,
    type: choice?.type,
    summary: choice ? summarise(choice) : (listed.problem ?? ""),
    stepwise: choice?.onePageInput ? choice.onePageInput === "never" : preferences.askOneAtATime,
    isSpare:
      listed.id === ADD_TO_NOTE_ID ||
      (!hasTemplates && choice?.type === "Template" && choice.intoCurrentNote && choice.templateSource === "ask"),
  }));
  const periods = PERIODS.filter((period) => settings.periods[period]);
  return { choices: summaries, preferences, pluginLocale, periods, problems };
}
