import { isList, isRecord, own } from "../base/json";
import type { ExistsMode } from "./choice";
import type { Stored } from "./json-file";

const OLD_EXISTS_MODES: Record<string, ExistsMode> = {
  "Append to the bottom of the file": "appendBottom",
  "Append to the top of the file": "appendTop",
  "Overwrite the file": "overwrite",
  "Append duplicate suffix": "duplicateSuffix",
  Nothing: "doNothing",
};

const MAX_DEPTH = 64;

/** The `migrations` of settings whose choices are already in today's shape. */
export const ALL_MIGRATED = {
  mutualExclusionInsertAfterAndWriteToBottomOfFile: true,
  incrementFileNameSettingMoveToDefaultBehavior: true,
};

/** Brings the choices in QuickAdd's settings to today's shape, as its own migrations would. */
class Upgrade {
  readonly macros: Stored[];
  readonly usedMacros = new Set<Stored>();
  private readonly done: Stored;

  constructor(settings: Stored) {
    this.macros = isList(settings.macros) ? settings.macros.filter(isRecord) : [];
    this.done = isRecord(settings.migrations) ? settings.migrations : {};
  }

  choice(stored: unknown, depth = 0): unknown {
    if (!isRecord(stored) || depth > MAX_DEPTH) return stored;
    if (stored.type === "Template") return { ...stored, fileExistsBehavior: this.existsBehavior(stored) };
    if (stored.type === "Capture") return this.capture(stored);
    if (stored.type === "Macro") return this.macro(stored, depth);
    if (!isList(stored.choices)) return stored;
    return { ...stored, choices: stored.choices.map((member) => this.choice(member, depth + 1)) };
  }

  private existsBehavior(stored: Stored): unknown {
    const apply = (mode: ExistsMode): Stored => ({ kind: "apply", mode });
    const isPending = this.done.incrementFileNameSettingMoveToDefaultBehavior !== true;
    if (isPending && typeof stored.incrementFileName === "boolean") return apply("increment");
    if (isRecord(stored.fileExistsBehavior)) return stored.fileExistsBehavior;
    if (stored.setFileExistsBehavior === true) {
      return apply(own(OLD_EXISTS_MODES, String(stored.fileExistsMode)) ?? "increment");
    }
    return stored.incrementFileName === true ? apply("increment") : { kind: "prompt" };
  }

  private capture(stored: Stored): Stored {
    const insertsAfter = isRecord(stored.insertAfter) && stored.insertAfter.enabled === true;
    const isPending = this.done.mutualExclusionInsertAfterAndWriteToBottomOfFile !== true;
    return insertsAfter && isPending ? { ...stored, prepend: false } : stored;
  }

  private macro(stored: Stored, depth: number): Stored {
    const embedded = isRecord(stored.macro) ? stored.macro : undefined;
    const apart = this.macros.find(({ id }) => id !== undefined && id === (stored.macroId ?? embedded?.id));
    if (apart) this.usedMacros.add(apart);
    const macro = apart ?? embedded;
    return macro ? { ...stored, macro: { ...macro, commands: this.commands(macro.commands, depth + 8) } } : stored;
  }

  private commands(stored: unknown, depth: number): unknown {
    if (!isList(stored) || depth > MAX_DEPTH) return stored;
    return stored.filter(isRecord).map((command) => ({
      ...command,
      choice: this.choice(command.choice, depth),
      thenCommands: this.commands(command.thenCommands, depth + 1),
      elseCommands: this.commands(command.elseCommands, depth + 1),
    }));
  }
}

/** The choices of a QuickAdd `data.json` of any age. A macro that no choice names becomes a choice. */
export function upgradedChoices(settings: Stored): unknown[] {
  const upgrade = new Upgrade(settings);
  const choices = (isList(settings.choices) ? settings.choices : []).map((choice) => upgrade.choice(choice));
  const orphans = upgrade.macros.filter((macro) => !upgrade.usedMacros.has(macro));
  return [
    ...choices,
    ...orphans.map((macro) => upgrade.choice({ id: macro.id, name: macro.name, type: "Macro", macro })),
  ];
}
