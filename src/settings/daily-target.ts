import { joinPath } from "../base/paths";
import type { CaptureChoice, Choice, Command } from "./choice";
import type { ObsidianSettings } from "./obsidian";

export type DailyTarget = Pick<CaptureChoice, "toDailyNote" | "captureTo" | "createFileIfItDoesntExist">;

/** The settings that make a capture write to today's daily note. */
export function dailyTarget({ folder, format, template }: ObsidianSettings["dailyNotes"]): DailyTarget {
  return {
    toDailyNote: true,
    captureTo: joinPath(folder, `{{DATE:${format}}}.md`),
    createFileIfItDoesntExist: { enabled: true, createWithTemplate: template !== "", template },
  };
}

function stepsWith(commands: Command[], target: DailyTarget): Command[] {
  return commands.map((command) => {
    const { choice, thenCommands, elseCommands } = command;
    return {
      ...command,
      ...(choice && command.type === "NestedChoice" && { choice: withDailyTarget(choice, target) }),
      ...(command.type === "Conditional" && {
        thenCommands: stepsWith(thenCommands ?? [], target),
        elseCommands: stepsWith(elseCommands ?? [], target),
      }),
    };
  });
}

/** A choice whose captures to the daily note go where the vault has it now, whatever was stored with them. */
export function withDailyTarget(choice: Choice, target: DailyTarget): Choice {
  if (choice.type === "Macro")
    return { ...choice, macro: { ...choice.macro, commands: stepsWith(choice.macro.commands, target) } };
  return choice.type === "Capture" && choice.toDailyNote ? { ...choice, ...target } : choice;
}
