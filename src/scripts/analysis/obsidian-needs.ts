import type { AnyNode } from "acorn";
import { quoted } from "../../base/refusal";
import { twinOf } from "../command-twins";
import { bareName, desktopModuleNeed, isVaultModule } from "../module-paths";
import { literalOf } from "./nodes";
import { commandsSpelled, modulesSpelled, UNKNOWN } from "./reach";
import type { References } from "./references";

const PROVIDED_PLUGINS = [
  "dataview",
  "quickadd",
  "templater-obsidian",
  "nldates-obsidian",
  "metaedit",
  "obsidian-tasks-plugin",
];
const PROVIDED_MODULES = ["obsidian", "moment", "path", "path/posix"];

function moduleNeed(id: string): string[] {
  if (id.startsWith(UNKNOWN) || PROVIDED_MODULES.includes(bareName(id)) || isVaultModule(id)) return [];
  const isElsewhere = /^([/\\]|\w+:[/\\])/.test(id);
  return [desktopModuleNeed(id) ?? `${isElsewhere ? "code from outside the vault," : "the Node module"} ${quoted(id)}`];
}

/** What code needs of Obsidian itself, each in words that follow "needs". */
export function obsidianNeeds(nodes: AnyNode[], references: References): string[] {
  const plugins = [
    ...references.keysOf(["plugins", "plugins"]).filter((key) => !(key in Object.prototype)),
    ...references.argumentsOf(["plugins", "getPlugin"]).flatMap(([id]) => literalOf(id) ?? []),
  ];
  const commands = commandsSpelled(references).filter((id) => id !== UNKNOWN && !twinOf(id));
  const extendsModal = nodes.some(
    (node) => "superClass" in node && node.superClass && references.mayBe(node.superClass, [/Modal$/]),
  );
  const needs = [
    ...commands.map((id) => `Obsidian's command ${quoted(id)}`),
    ...plugins.filter((id) => !PROVIDED_PLUGINS.includes(id)).map((id) => `the plugin ${quoted(id)}`),
    ...modulesSpelled(nodes, references).flatMap(moduleNeed),
    ...(references.keysOf([/[aA]pi$/]).includes("ai") ? ["QuickAdd's AI assistant"] : []),
    ...(extendsModal ? ["Obsidian's dialogs"] : []),
  ];
  return [...new Set(needs)];
}
