import { quoted } from "../../base/refusal";
import type { Run } from "../run";
import type { Command } from "../../settings/choice";

const SIGNS: [pattern: RegExp, describe: (name: string) => string | undefined][] = [
  [/executeCommandById\(\s*["'`]([^"'`]+)/g, (id) => `Obsidian's command ${quoted(id)}`],
  [
    /plugins(?:\??\.plugins(?:\??\.(?=\w)|(?:\?\.)?\[\s*["'`])|\.getPlugin\(\s*["'`])([\w-]+)/g,
    (id) =>
      /^(dataview|quickadd|templater-obsidian|nldates-obsidian)$/.test(id) ? undefined : `the plugin ${quoted(id)}`,
  ],
  [
    /require\(\s*["'`]([^"'`]+)/g,
    (id) => (id === "obsidian" || id === "moment" ? undefined : `the Node module ${quoted(id)}`),
  ],
  [/\btp\.web\.(daily_quote|random_picture)\b/g, (name) => `Templater's own web service for tp.web.${name}`],
  [/[aA]pi\.(ai)\./g, () => "QuickAdd's AI assistant"],
  [/\bextends\s+(?:\w+\.)*(\w*Modal)\b/g, () => "Obsidian's dialogs"],
];

/** What code needs of Obsidian itself, as far as reading it can tell. */
export function obsidianNeeds(source: string): string[] {
  const needs = SIGNS.flatMap(([pattern, describe]) =>
    [...source.matchAll(pattern)].flatMap(([, name = ""]) => describe(name) ?? []),
  );
  return [...new Set(needs)];
}

/** Offers to skip a step that needs Obsidian. One that is `certain` to fail stops the run unless it is skipped. */
export async function isSkipped(run: Run, command: Command, needs: string, certain: boolean): Promise<boolean> {
  const label = `Skip ${quoted(command.name)}`;
  const help = `This step ${certain ? "needs" : "may need"} ${needs}, which Inlet cannot provide.`;
  const key = `__qa.skip.${command.id || command.name}`;
  const skipped = (await run.answer({ key, label, help, widget: "checkbox" }, "template")).value === "true";
  if (skipped) run.state.outcome.notices.push(`Skipped ${quoted(command.name)}, which needs ${needs}.`);
  else if (certain) run.refuse(`The step ${quoted(command.name)} needs ${needs}. Tick ${label} to run the rest.`, key);
  return skipped;
}
