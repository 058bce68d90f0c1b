import { ArrowDown, ArrowUp, Copy, Download, Eye, EyeOff, Link, Pencil, RotateCcw, Trash2 } from "lucide";
import type { ChoiceSummary } from "../../engine/vault-view";
import type { SettingsEdit } from "../../settings/edits";
import { linkToChoice } from "../../waiting/run-link";
import { editSettings } from "../actions/edit-settings";
import { go } from "../actions/navigation";
import { engine } from "../bridge";
import { reporting } from "../element";
import { download } from "../files";
import { appAddress } from "../routes";
import { allChoices } from "../state/choices";
import { showNotice } from "../state/notices";
import type { MenuItem } from "./menu";

export function editNew(initial: object): void {
  go({ view: "choice", id: crypto.randomUUID(), initial });
}

export async function exportChoices(name: string, choices: ChoiceSummary[]): Promise<void> {
  download(`${name}.json`, await engine.exportChoices(choices.map(({ id }) => id)), "application/json");
}

/** One of the vault's templates, boards, bases or classes, which are listed apart and by name unless they were put into a group. */
export function isLooseFile({ source, group }: ChoiceSummary): boolean {
  return Boolean(source.perFile) && group === "";
}

async function copyLink({ id, name, source }: ChoiceSummary): Promise<void> {
  // A file can share its name with another, or with a choice.
  const link = linkToChoice(appAddress(), source.perFile ? id : name);
  const copied = await navigator.clipboard.writeText(link).then(
    () => true,
    () => false,
  );
  showNotice({ text: copied ? `Copied the link to “${name}”.` : `The link to “${name}” is:`, details: [link] });
}

async function duplicate({ id, name }: ChoiceSummary): Promise<void> {
  editNew({ ...(await engine.choice(id)), name: `${name} copy` });
}

async function change(edit: SettingsEdit, label: string): Promise<void> {
  if (!(await editSettings(edit, label)) || edit.kind !== "remove-choice") return;
  const [last] = await engine.history();
  showNotice({ text: `${label}: done.`, undo: { ids: last ? [last.id] : [] } });
}

/** The menu of a choice's row. `afterEdit` is called once the list has changed. */
export function choiceActions(choice: ChoiceSummary, afterEdit: () => Promise<void>): MenuItem[] {
  const { id, name, type, origin, overridden, hidden, problem, group } = choice;
  const edit = (verb: string, how: SettingsEdit): (() => void) =>
    reporting(() => change(how, `${verb} ${name}`).then(afterEdit));
  const move = (by: -1 | 1): (() => void) => edit("Move", { kind: "move-choice", id, by });
  const siblings = allChoices.value.filter((each) => each.group === group && !isLooseFile(each));
  const place = siblings.indexOf(choice);
  const isRunnable = !problem && type !== "Multi";
  const hiding = hidden ? "Show" : "Hide";
  const items: (MenuItem | false)[] = [
    { label: "Edit", icon: Pencil, act: () => go({ view: "choice", id }) },
    isRunnable && { label: "Duplicate", icon: Copy, act: reporting(() => duplicate(choice)) },
    isRunnable && { label: "Copy its link", icon: Link, act: reporting(() => copyLink(choice)) },
    !problem && { label: "Export", icon: Download, act: reporting(() => exportChoices(name, [choice])) },
    { label: hiding, icon: hidden ? Eye : EyeOff, act: edit(hiding, { kind: "hide-choice", id, hidden: !hidden }) },
    place > 0 && { label: "Move up", icon: ArrowUp, act: move(-1) },
    place >= 0 && place < siblings.length - 1 && { label: "Move down", icon: ArrowDown, act: move(1) },
    overridden && { label: "Reset", icon: RotateCcw, act: edit("Reset", { kind: "remove-choice", id }) },
    origin === "inlet" && { label: "Delete", icon: Trash2, act: edit("Delete", { kind: "remove-choice", id }) },
  ];
  return items.filter((item) => item !== false);
}
