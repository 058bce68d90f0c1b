import { quoted } from "../base/refusal";
import { applyEdit, type SettingsEdit } from "../settings/edits";
import { INLET_FILE, parseInletFile } from "../settings/inlet-file";
import { readImport } from "../settings/packages";
import { Overlay } from "../vault/overlay";
import { sameBytes } from "../vault/storage";
import type { Workspace } from "./workspace";

async function planEdit(workspace: Workspace, files: Overlay, edit: SettingsEdit): Promise<void> {
  const file = parseInletFile((await files.text(INLET_FILE)) ?? "");
  const edited = applyEdit(file, edit, (await workspace.settings()).choices);
  await files.writeText(INLET_FILE, `${JSON.stringify(edited, null, 2)}\n`);
}

/** Writes one edit to `.inlet.json`, as a commit like any other. */
export function editSettings(workspace: Workspace, edit: SettingsEdit, label: string): Promise<string | undefined> {
  return workspace.writing(async (reader) => {
    const files = new Overlay(reader);
    await planEdit(workspace, files, edit);
    return workspace.commit(files.plan(), label);
  });
}

/** Imports choices with their templates and scripts. A file that the vault already has is never replaced. */
export function importChoices(
  workspace: Workspace,
  text: string,
): Promise<{ id?: string; count: number; notices: string[] }> {
  const imported = readImport(text);
  return workspace.writing(async (reader) => {
    const files = new Overlay(reader);
    const notices: string[] = [];
    for (const { path, bytes } of imported.files) {
      const existing = await files.bytes(path);
      if (!existing) await files.writeBytes(path, bytes);
      else if (!sameBytes(existing, bytes))
        notices.push(`${quoted(path)} already exists and differs, so yours was kept.`);
    }
    await planEdit(workspace, files, { kind: "save-choices", choices: imported.choices });
    return { id: await workspace.commit(files.plan(), "Import choices"), count: imported.choices.length, notices };
  });
}
