import type { TemplateResult } from "lit";
import { FilePlus, type IconNode, PenLine, TriangleAlert, Workflow } from "lucide";
import type { ChoiceSummary } from "../engine/vault-view";
import { icon } from "./icon";

const ICONS: Record<string, IconNode> = { Capture: PenLine, Template: FilePlus, Macro: Workflow };

export function choiceIcon({ type }: ChoiceSummary): TemplateResult {
  return icon(ICONS[type ?? ""] ?? TriangleAlert);
}
