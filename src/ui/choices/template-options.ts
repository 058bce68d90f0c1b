import { html, nothing, type TemplateResult } from "lit";
import { quoted } from "../../base/refusal";
import type { ExistsMode, TemplateChoice } from "../../settings/choice";
import { selectRow } from "../widgets/setting-rows";
import { type Binder, folded, group, type Rare } from "./binder";
import { TEMPLATES } from "./common-options";

type Bind = Binder<TemplateChoice>;

const FIXED = {
  "folder.enabled": true,
  "folder.chooseWhenCreatingNote": false,
  "folder.createInSameFolderAsActiveFile": false,
  "folder.startsLikely": false,
};

const LOCATIONS = {
  "Where Obsidian puts new notes": { ...FIXED, "folder.enabled": false },
  "In a folder that I name": FIXED,
  "Beside the current note": { ...FIXED, "folder.createInSameFolderAsActiveFile": true },
  "Ask each time": { ...FIXED, "folder.chooseWhenCreatingNote": true },
  "Ask, with a likely folder": {
    ...FIXED,
    "folder.chooseWhenCreatingNote": true,
    "folder.startsLikely": true,
  },
};

function locationOf({ folder }: TemplateChoice): keyof typeof LOCATIONS {
  if (!folder.enabled) return "Where Obsidian puts new notes";
  if (folder.chooseWhenCreatingNote) return folder.startsLikely ? "Ask, with a likely folder" : "Ask each time";
  return folder.createInSameFolderAsActiveFile ? "Beside the current note" : "In a folder that I name";
}

function sourceOptions(bind: Bind): TemplateResult {
  const { templateSource, base, fileClass } = bind.value;
  const declared: [string, string][] = [];
  if (base.path) declared.push(["base", `The view ${quoted(base.view)} of ${base.path}`]);
  if (fileClass) declared.push(["class", `The file class ${fileClass}`]);
  return html`
    ${bind.select("Content from", "templateSource", [
      ["file", "A template file"],
      ["ask", "A template that I pick each time"],
      ["text", "Text that I write here"],
      ["like", "The fields of a folder or tag"],
      ["none", "Nothing: an empty note"],
      ...declared,
    ])}
    ${templateSource === "file" ? bind.formatAt("Template", "templatePath", { source: TEMPLATES }) : nothing}
    ${templateSource === "text" ? bind.formatAt("Text", "templateText", { inserts: "text", help: "The marked parts are filled in each time." }) : nothing}
    ${templateSource === "like" ? bind.picker("Folder or tag", "likeScope", { kind: "scopes" }, "Leave it empty to be asked each time.") : nothing}
  `;
}

const IF_EXISTING: Record<ExistsMode, [label: string, inUse: string]> = {
  appendBottom: ["Append to the bottom", "appends to an existing note"],
  appendTop: ["Append to the top", "adds to the top of an existing note"],
  overwrite: ["Overwrite it", "overwrites an existing note"],
  increment: ["Increment the trailing number", "numbers a name that is taken"],
  duplicateSuffix: ["Add (1) to the name", "adds (1) to a name that is taken"],
  doNothing: ["Do nothing", "leaves an existing note alone"],
};

function existingNoteOptions(bind: Bind): Rare {
  const { fileExistsBehavior: exists, discoverExistingNotesBeforeCreate: offersNotes } = bind.value;
  const modes = Object.entries(IF_EXISTING).map(([mode, [label]]): [string, string] => [mode, label]);
  const setMode = (mode: string): void =>
    bind.set({ "fileExistsBehavior.kind": mode ? "apply" : "prompt", "fileExistsBehavior.mode": mode || exists.mode });
  return {
    controls: html`
      ${selectRow("If the note already exists", exists.kind === "apply" ? exists.mode : "", [["", "Ask"], ...modes], setMode)}
      ${bind.check("Offer existing notes while I type the name", "discoverExistingNotesBeforeCreate")}
    `,
    inUse: [exists.kind === "apply" && IF_EXISTING[exists.mode][1], offersNotes && "offers existing notes"],
  };
}

function newNoteOptions(bind: Bind): TemplateResult {
  const { fileNameFormat: name } = bind.value;
  const location = locationOf(bind.value);
  return html`
    ${bind.format("Name of the note", name.enabled ? name.format : "{{VALUE}}", (text) => bind.set({ "fileNameFormat.enabled": true, "fileNameFormat.format": text }), { inserts: "name" })}
    ${bind.mode("Create it", location, LOCATIONS)}
    ${
      location === "In a folder that I name"
        ? html`${bind.picker("Folders", "folder.folders", { kind: "folders" }, "With several, the form asks which.")}
          ${bind.check("Offer their subfolders too", "folder.chooseFromSubfolders")}`
        : nothing
    }
    ${folded("More about where", [existingNoteOptions(bind)])}
  `;
}

export function templateOptions(bind: Bind): TemplateResult {
  const { intoCurrentNote } = bind.value;
  const places = { "A new note": { intoCurrentNote: false }, "The current note": { intoCurrentNote: true } };
  return html`
    ${group("What", sourceOptions(bind))}
    ${group(
      "Where",
      html`${bind.mode("Write it into", intoCurrentNote ? "The current note" : "A new note", places)}
      ${intoCurrentNote ? html`<p class="hint">It goes to the cursor, or else to the end of the note.</p>` : newNoteOptions(bind)}`,
    )}
  `;
}
