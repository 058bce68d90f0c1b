import type { TemplateResult } from "lit";
import {
  CalendarDays,
  CalendarRange,
  FilePlus,
  type IconNode,
  Inbox,
  PenLine,
  Shapes,
  SquareCheck,
  SquareKanban,
  Table,
  TriangleAlert,
  Workflow,
} from "lucide";
import type { ChoiceSummary } from "../engine/vault-view";
import { icon } from "./icon";

const ICONS: Record<string, IconNode> = { Capture: PenLine, Template: FilePlus, Macro: Workflow };
const OWN_ICONS = new Map([
  ["inlet:daily-note", CalendarDays],
  ["inlet:inbox", Inbox],
  ...["weekly", "monthly", "quarterly", "yearly"].map((each) => [`inlet:${each}-note`, CalendarRange] as const),
]);
const SOURCE_ICONS: Partial<Record<ChoiceSummary["origin"], IconNode>> = {
  task: SquareCheck,
  board: SquareKanban,
  base: Table,
  class: Shapes,
};

export function choiceIcon({ id, type, origin }: ChoiceSummary): TemplateResult {
  return icon(type ? (OWN_ICONS.get(id) ?? SOURCE_ICONS[origin] ?? ICONS[type] ?? TriangleAlert) : TriangleAlert);
}
