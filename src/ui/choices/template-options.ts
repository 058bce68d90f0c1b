import { html, nothing, type TemplateResult } from "lit";
import type { TemplateChoice } from "../../settings/choice";
import { selectRow } from "../widgets/setting-rows";
import { type Binder, group } from "./binder";
import { TEMPLATES } from "./common-options";

type Bind = Binder<TemplateChoice>;

const FIXED = {
  "folder.enabled": true,
  "folder.chooseWhenCreatingNote": false,
  "folder.createInSameFolderAsActiveFile": false,
};

const LOCATIONS = {
  "Where Obsidian puts new notes": { "folder.enabled": false },
  "In a folder that I name": FIXED,
  "Beside the current note": { ...FIXED, "folder.createInSameFolderAsActiveFile": true },
  "Ask each time": { ...FIXED, "folder.chooseWhenCreatingNote": true },
};

function locationOf({ folder }: TemplateChoice): keyof typeof LOCATIONS {
  if (!folder.enabled) return "Where Obsidian puts new notes";
  if (folder.chooseWhenCreatingNote) return "Ask each time";
  return folder.createInSameFolderAsActiveFile ? "Beside the current note" : "In a folder that I name";
}

function sourceOptions(bind: Bind): TemplateResult {
  const { templateSource } = bind.value;
  return html`
    ${bind.select("Content from", "templateSource", [
      ["file", "A template file"],
      ["ask", "A template that I pick each time"],
      ["text", "Text that I write here"],
      ["like", "The fields of a folder or tag"],
    ])}
    ${templateSource === "file" ? bind.formatAt("Template", "templatePath", "", TEMPLATES) : nothing}
    ${templateSource === "text" ? bind.formatAt("Text", "templateText", "Type {{ for the tokens.") : nothing}
    ${templateSource === "like" ? bind.picker("Folder or tag", "likeScope", { kind: "scopes" }, "Leave it empty to be asked each time.") : nothing}
  `;
}

export function templateOptions(bind: Bind): TemplateResult {
  const { fileNameFormat: name, fileExistsBehavior: exists } = bind.value;
  const location = locationOf(bind.value);
  const modes: [string, string][] = [
    ["", "Ask"],
    ["appendBottom", "Append to the bottom"],
    ["appendTop", "Append to the top"],
    ["overwrite", "Overwrite it"],
    ["increment", "Increment the trailing number"],
    ["duplicateSuffix", "Add (1) to the name"],
    ["doNothing", "Do nothing"],
  ];
  const setMode = (mode: string): void =>
    bind.set({ "fileExistsBehavior.kind": mode ? "apply" : "prompt", "fileExistsBehavior.mode": mode || exists.mode });
  return html`
    ${group("What", sourceOptions(bind))}
    ${group(
      "Where",
      html`
        ${bind.format("Name of the note", name.enabled ? name.format : "{{VALUE}}", (text) => bind.set({ "fileNameFormat.enabled": true, "fileNameFormat.format": text }))}
        ${bind.check("Offer existing notes while I type the name", "discoverExistingNotesBeforeCreate")}
        ${bind.mode("Create it", location, LOCATIONS)}
        ${
          location === "In a folder that I name"
            ? html`${bind.picker("Folders", "folder.folders", { kind: "folders" }, "With several, the form asks which.")}
              ${bind.check("Offer their subfolders too", "folder.chooseFromSubfolders")}`
            : nothing
        }
        ${selectRow("If the note already exists", exists.kind === "apply" ? exists.mode : "", modes, setMode)}
      `,
    )}
  `;
}
