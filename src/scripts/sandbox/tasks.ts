import { isRecord } from "../../base/json";
import { titleOf } from "../../base/paths";
import type { Module, Span, Task, TemplateTask } from "../protocol";
import { withOwnCommands } from "./commands";
import type { Modules } from "./modules";
import { networkFor } from "./network";
import { obsidianModule } from "./obsidian";
import { queryOptions } from "./option-query";
import { pick, quickAddApi } from "./quickadd";
import { includedApi, templaterApi } from "./templater";
import { unavailable } from "./unavailable";
import type { Loose, World } from "./world";

function memberOf(value: unknown, key: string): unknown {
  return typeof value === "function" || isRecord(value) ? (value as Loose)[key] : undefined;
}

function defaultSettings(exports: unknown): Loose {
  const options = memberOf(memberOf(exports, "settings"), "options");
  return Object.fromEntries(
    Object.entries(isRecord(options) ? options : {}).map(([name, option]) => [name, memberOf(option, "defaultValue")]),
  );
}

/** Carries out the engine's tasks. */
export class Tasks {
  constructor(
    private readonly world: World,
    private readonly modules: Modules,
    private readonly app: Loose,
  ) {}

  run(task: Exclude<Task, { kind: "settle" }>): Promise<unknown> {
    return withOwnCommands(() => this.carryOut(task));
  }

  private async carryOut(task: Exclude<Task, { kind: "settle" }>): Promise<unknown> {
    if (task.kind === "library") return this.modules.provide(task.modules);
    if (task.kind === "template") return this.template(task);
    if (task.kind === "options") return queryOptions(this.world, this.modules, task);
    const params = this.params(task.module);
    if (task.kind === "inline") return this.modules.evaluate(task.module, {}, Object.assign(params, { params }));
    const exports = await this.modules.load(task.module);
    const entry = task.member.reduce(memberOf, exports);
    if (task.kind === "inputs")
      return memberOf(memberOf(entry, "quickadd") ?? memberOf(exports, "quickadd"), "inputs") ?? [];
    if (task.kind === "exports") return entry !== undefined;
    if (entry === undefined) throw new Error(`It exports nothing named ${task.member.join("::")}.`);
    if (task.asValue && typeof entry !== "function") return entry;
    return this.invoke(entry, exports, params, { ...defaultSettings(exports), ...task.settings });
  }

  private async invoke(entry: unknown, owner: unknown, params: Loose, settings: Loose): Promise<unknown> {
    if (typeof entry === "function")
      return Reflect.apply(entry, owner === entry ? globalThis : owner, [params, settings]) as unknown;
    if (!isRecord(entry)) return entry;
    if (typeof entry.entry === "function") return this.invoke(entry.entry, entry, params, settings);
    const names = Object.keys(entry).filter((name) => name !== "settings" && name !== "quickadd");
    if (names.length === 0) throw new Error("It exports nothing to run. Assign a function to module.exports.");
    const name = names.length === 1 ? names[0] : await pick(this.world, names, names, { title: "What to run" });
    return this.invoke(entry[String(name)], entry, params, settings);
  }

  private params(module: Module): Loose {
    const { world } = this;
    return {
      app: this.app,
      quickAddApi: quickAddApi(world),
      obsidian: obsidianModule(world, networkFor(world, module.hash)),
      get variables() {
        return world.variables;
      },
      // Scripts assign a whole object to it, and mean that as setting those variables.
      set variables(values: Loose) {
        Object.assign(world.variables, values);
      },
      abort(message?: string): never {
        world.call("abort", message).catch(() => undefined);
        throw new Error(message ?? "The macro was aborted.");
      },
    };
  }

  private async template(task: TemplateTask): Promise<{ text: string; spans: Span[] }> {
    const { world, modules, app } = this;
    const network = networkFor(world, task.module.hash);
    modules.provide(task.module.library);
    const parts = { app, network, user: {}, obsidian: obsidianModule(world, network) };
    const tp = includedApi(world, task.includer, parts) ?? templaterApi(world, task, parts);
    const user = tp.user as Loose;
    for (const name of task.systemCommands) user[name] ??= unavailable(`The system command tp.user.${name}`);
    const given = new Set(Object.keys(user));
    for (const script of task.userScripts)
      if (!given.has(titleOf(script.name))) user[titleOf(script.name)] = await modules.load(script);
    const spans: Span[] = [];
    const record = (output: string, text: string, slot: number): string => {
      while ((spans.at(-1)?.[0] ?? -1) > output.length) spans.pop();
      spans.push([output.length, text, slot]);
      return text;
    };
    const printer = {
      slot(output: string, index: number) {
        world.upcoming = task.promptKeys.slice(index + 1).find(Boolean);
        return record(output, task.texts[index] ?? "", index);
      },
      print: (output: string, value: { toString(): string } | null | undefined) =>
        record(output, value?.toString() ?? "", -1),
    };
    const outer = world.upcoming;
    world.upcoming = task.promptKeys.find(Boolean) ?? outer;
    const text = await modules.evaluate(task.module, { tp, __inlet: printer });
    world.upcoming = outer;
    return { text: typeof text === "string" ? text : "", spans };
  }
}
