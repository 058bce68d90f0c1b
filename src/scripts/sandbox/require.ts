import moment from "moment";
import { isRecord } from "../../base/json";
import { fold } from "../../base/paths";
import { quoted } from "../../base/refusal";
import { bareName, desktopModuleNeed, isVaultModule, modulePaths, VAULT_ROOT } from "../module-paths";
import type { Module } from "../protocol";
import { networkFor } from "./network";
import { nodePath } from "./node-path";
import { obsidianModule } from "./obsidian";
import { unavailable } from "./unavailable";
import type { Loose, World } from "./world";

export interface Holder {
  exports: unknown;
}

/** The code that asks for a module. */
type Caller = Pick<Module, "name" | "hash">;

function notFound(id: string): Error {
  const hint = isVaultModule(id)
    ? "It must be a script or JSON file of the vault that is not hidden, and outside an async function its path must be written out."
    : "Inlet has only “obsidian”, “moment”, “path” and the vault's own scripts.";
  const message = `Cannot find module ${quoted(id.replace(`${VAULT_ROOT}/`, ""))}. ${hint}`;
  return Object.assign(new Error(message), { code: "MODULE_NOT_FOUND" });
}

/** `require` and `import()`. They read no file: all that they can load is what the engine has sent as allowed. */
export class Requirer {
  private readonly library = new Map<string, Module>();
  private readonly cache = Object.create(null) as Record<string, Holder | undefined>;

  constructor(
    private readonly world: World,
    private readonly evaluate: (module: Module, holder: Holder) => void,
  ) {}

  add(modules: Module[] = []): void {
    for (const module of modules) this.library.set(fold(module.name), module);
  }

  /** The names that code gets, with those that `link.ts` writes into it. */
  namesFor(caller: Caller): Loose {
    const resolve = (id: string): string => {
      const module = this.find(id, caller);
      return module ? `${VAULT_ROOT}/${module.name}` : id;
    };
    return {
      require: Object.assign((id: string) => this.require(String(id), caller), { resolve, cache: this.cache }),
      __inlet_fetch: (id: unknown) => this.fetch(id, caller),
      __inlet_import: async (id: unknown) => {
        const exports = this.require(String(await this.fetch(id, caller)), caller);
        return isRecord(exports) && "default" in exports ? exports : { ...(exports as Loose), default: exports };
      },
    };
  }

  private find(id: string, { name }: Caller): Module | undefined {
    return modulePaths(id, name).flatMap((path) => this.library.get(fold(path)) ?? [])[0];
  }

  /** Asks the engine for a script that was not foreseen, and for JSON, which the run may have written since. */
  private async fetch(id: unknown, caller: Caller): Promise<unknown> {
    if (typeof id !== "string" || !isVaultModule(id) || this.find(id, caller)?.hash) return id;
    await this.world.callInOrder("exists", "");
    await this.world.call("loadModule", id, caller.name);
    return id;
  }

  private require(id: string, caller: Caller): unknown {
    if (id === "obsidian") return obsidianModule(this.world, networkFor(this.world, caller.hash));
    if (id === "moment") return moment;
    if (/^path(\/posix)?$/.test(bareName(id))) return nodePath;
    if (desktopModuleNeed(id)) return unavailable(bareName(id));
    const module = this.find(id, caller);
    if (!module) throw notFound(id);
    const key = `${VAULT_ROOT}/${module.name}`;
    const known = this.cache[key];
    if (known) return known.exports;
    // It is in the cache while it loads, so that a circle of scripts gets what has been exported so far.
    const holder = (this.cache[key] = { exports: {} });
    try {
      this.evaluate(module, holder);
    } catch (error) {
      delete this.cache[key];
      throw error;
    }
    return holder.exports;
  }
}
