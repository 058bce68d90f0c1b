import { isList, isRecord, tryJson } from "../base/json";

// Conveniences of this browser alone. Losing them loses nothing, so a storage that fails is ignored.

function read(key: string): string {
  try {
    return localStorage.getItem(`inlet:${key}`) ?? "";
  } catch {
    return "";
  }
}

function write(key: string, value: string): void {
  try {
    localStorage.setItem(`inlet:${key}`, value);
  } catch {
    return;
  }
}

export function recentChoices(vaultId: string): string[] {
  const stored = tryJson(read(`recent:${vaultId}`));
  return isList(stored) ? stored.filter((id) => typeof id === "string") : [];
}

export function noteRecentChoice(vaultId: string, id: string): void {
  write(`recent:${vaultId}`, JSON.stringify([...new Set([id, ...recentChoices(vaultId)])].slice(0, 5)));
}

/** Where a choice's last capture was put: the note or the heading that was picked, by the key of its input. */
export function rememberedAnswers(vaultId: string, choiceId: string): Record<string, string> {
  const stored = tryJson(read(`remembered:${vaultId}:${choiceId}`));
  const entries = Object.entries(isRecord(stored) ? stored : {});
  return Object.fromEntries(entries.flatMap(([key, answer]) => (typeof answer === "string" ? [[key, answer]] : [])));
}

export function rememberAnswers(vaultId: string, choiceId: string, answers: Record<string, string>): void {
  if (Object.keys(answers).length === 0) return;
  write(`remembered:${vaultId}:${choiceId}`, JSON.stringify({ ...rememberedAnswers(vaultId, choiceId), ...answers }));
}

/** Whether the user has turned down the vaults inside this folder. */
export function keepsOuterFolder(vaultId: string): boolean {
  return read(`outer:${vaultId}`) !== "";
}

export function keepOuterFolder(vaultId: string): void {
  write(`outer:${vaultId}`, "kept");
}

export function theme(): string {
  return read("theme") || "system";
}

export function setTheme(name: string): void {
  write("theme", name);
  document.documentElement.dataset.theme = name;
}
