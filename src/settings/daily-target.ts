import { joinPath } from "../base/paths";
import type { CaptureChoice, Choice, Command } from "./choice";
import type { PeriodNotes, Periods } from "./periods";

export type DailyTarget = Pick<CaptureChoice, "toDailyNote" | "period" | "captureTo" | "createFileIfItDoesntExist">;

/** The settings that make a capture write to the note of the present period. The planner needs only the first two. */
export function dailyTarget({ period, folder, format, template }: PeriodNotes): DailyTarget {
  return {
    toDailyNote: true,
    period,
    captureTo: joinPath(folder, `{{DATE:${format}}}.md`),
    createFileIfItDoesntExist: { enabled: true, createWithTemplate: template !== "", template },
  };
}

function stepsWith(commands: Command[], periods: Periods): Command[] {
  return commands.map((command) => {
    const { choice, thenCommands, elseCommands } = command;
    return {
      ...command,
      ...(choice && command.type === "NestedChoice" && { choice: withDailyTarget(choice, periods) }),
      ...(command.type === "Conditional" && {
        thenCommands: stepsWith(thenCommands ?? [], periods),
        elseCommands: stepsWith(elseCommands ?? [], periods),
      }),
    };
  });
}

/** A choice whose captures to a period's note go where the vault has it now, whatever was stored with them. */
export function withDailyTarget(choice: Choice, periods: Periods): Choice {
  if (choice.type === "Macro")
    return { ...choice, macro: { ...choice.macro, commands: stepsWith(choice.macro.commands, periods) } };
  if (choice.type !== "Capture" || !choice.toDailyNote) return choice;
  const notes = periods[choice.period];
  return notes ? { ...choice, ...dailyTarget(notes) } : choice;
}
