import { tidyPath } from "../../base/paths";
import { quoted, Refusal } from "../../base/refusal";
import type { Command } from "../../settings/choice";
import type { Uses } from "../run";
import { exportsMember } from "./user-script";

/** Names that many scripts export for QuickAdd's sake. The first script that has one counts. */
const CONVENTIONS = ["settings", "entry", "quickadd"];

/** The step that `{{MACRO:name::member}}` means, and the export to take from it. */
export interface Exporter {
  command: Command;
  member: string[];
}

/** Gives `undefined` if the macro has no script of its own. */
export async function findExporter(
  run: Uses<"files" | "settings" | "execute">,
  commands: Command[],
  member: string[],
): Promise<Exporter | undefined> {
  const scripts = commands.filter(({ type }) => type === "UserScript");
  const [first = "", ...rest] = member;
  const wanted = quoted(member.join("::"));
  const named = rest.length > 0 ? scripts.filter(({ name }) => name.trim() === first) : [];
  if (named.length > 1) throw new Refusal(`The macro has several scripts named ${quoted(first)}. Rename one of them.`);
  if (named[0]) return { command: named[0], member: rest };
  if (scripts.length < 2) return scripts[0] && { command: scripts[0], member };
  // Loading a script runs its top level, so only those that have the name in their text are tried, if any has.
  const texts = await Promise.all(scripts.map(({ path }) => run.files.text(tidyPath(path))));
  const likely = scripts.filter((_, index) => texts[index]?.includes(first));
  const found: Command[] = [];
  for (const command of likely.length > 0 ? likely : scripts) {
    const exports = likely.length === 1 || (await exportsMember(run, command, member));
    if (exports === undefined) return { command, member };
    if (exports) found.push(command);
  }
  const [command] = found;
  if (!command) throw new Refusal(`None of the macro's scripts exports ${wanted}.`);
  if (found.length === 1 || CONVENTIONS.includes(first)) return { command, member };
  const names = found.map(({ name }) => quoted(name)).join(" and ");
  throw new Refusal(
    `${names} each export ${wanted}. Name the script too, as in ${command.name}::${member.join("::")}.`,
  );
}
