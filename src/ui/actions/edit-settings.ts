import type { SettingsEdit } from "../../settings/edits";
import { engine } from "../bridge";
import { dismissFailure, showFailure } from "../state/notices";
import { refreshVault } from "./refresh";

/** Writes a change to `.inlet.json`. Gives whether that worked; if not, the notice says why. */
export async function editSettings(edit: SettingsEdit, label: string): Promise<boolean> {
  try {
    await engine.editSettings(edit, label);
    await refreshVault();
    dismissFailure();
    return true;
  } catch (error) {
    showFailure(error);
    return false;
  }
}
