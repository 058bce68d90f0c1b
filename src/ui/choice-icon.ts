import type { TemplateResult } from "lit";
import { CalendarDays, FilePlus, type IconNode, Inbox, PenLine, TriangleAlert, Workflow } from "lucide";
import type { ChoiceSummary } from "../engine/vault-view";
import { icon } from "./icon";

const ICONS: Record<string, IconNode> = { Capture: PenLine, Template: FilePlus, Macro: Workflow };
const OWN_ICONS = new Map([
  ["inlet:daily-note", CalendarDays],
  ["inlet:inbox", Inbox],
]);

export function choiceIcon({ id, type }: ChoiceSummary): TemplateResult {
  return icon(type ? (OWN_ICONS.get(id) ?? ICONS[type] ?? TriangleAlert) : TriangleAlert);
}
