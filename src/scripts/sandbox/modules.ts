import { isRecord } from "../../base/json";
import { folderOf, joinPath } from "../../base/paths";
import { messageOf } from "../../base/refusal";
import { VAULT_ROOT } from "../module-paths";
import type { Module } from "../protocol";
import { afterCommands } from "./commands";
import { networkFor } from "./network";
import { type Holder, Requirer } from "./require";
import { needsObsidian } from "./unavailable";
import type { Loose, World } from "./world";

type Body = (this: unknown) => unknown;

function namesOfScript({ name }: Module, holder: Holder): Loose {
  const places = { __filename: joinPath(VAULT_ROOT, name), __dirname: joinPath(VAULT_ROOT, folderOf(name)) };
  return { module: holder, exports: holder.exports, ...places };
}

/** Code can throw anything. */
function wordsOf(error: unknown): string {
  const { message } = Object(error) as { message?: unknown };
  const [, ofDesktop] = /^(localStorage|sessionStorage|process|Buffer) is not defined$/.exec(String(message)) ?? [];
  if (ofDesktop) return needsObsidian(ofDesktop).message;
  if (typeof message === "string" && message) return message;
  if (error instanceof Error || !isRecord(error)) return messageOf(error ?? "") || "It failed without saying why.";
  return `It failed with ${
    Object.entries(error)
      .map(([key, value]) => `${key}: ${messageOf(value)}`)
      .join(", ") || "an empty object"
  }.`;
}

/** Evaluates vault code, and tells which line of it an error came from. */
export class Modules {
  private readonly known: Module[] = [];

  private readonly requirer: Requirer;

  constructor(private readonly world: World) {
    this.requirer = new Requirer(world, (module, holder) =>
      this.bodyOf(module, namesOfScript(module, holder), "function").call(holder.exports),
    );
  }

  /** Makes allowed code available to `require`. */
  provide(library: Module[] | undefined): void {
    this.requirer.add(library);
  }

  /** Runs a module's code with `names` in scope, beside `require` and its own line to the network. */
  async evaluate(module: Module, names: Loose, self: unknown = globalThis): Promise<unknown> {
    this.provide(module.library);
    // For `window.require`. Like the global `fetch`, it has no script's leave to use the network.
    Object.assign(globalThis, { require: this.requirer.namesFor({ name: module.name, hash: "" }).require });
    return await this.bodyOf(module, names, "async function").call(self);
  }

  private bodyOf(module: Module, names: Loose, kind: "function" | "async function"): Body {
    const network = networkFor(this.world, module.hash);
    const scope = { ...network, ...this.requirer.namesFor(module), __inlet_done: afterCommands, ...names };
    // The inner function lets a script declare a name that is also in scope, such as its own `request`.
    const source = `(function (${Object.keys(scope).join(", ")}) { return ${kind} () {${module.code}\n}; })`;
    const wrapper = (0, eval)(`${source}\n//# sourceURL=inlet-code-${this.known.push(module) - 1}`) as (
      ...values: unknown[]
    ) => Body;
    return wrapper(...Object.values(scope));
  }

  /** A script's exports. A default export stands for the whole, with the named ones beside it. */
  async load(module: Module): Promise<unknown> {
    const holder: Holder = { exports: {} };
    await this.evaluate(module, namesOfScript(module, holder));
    const { exports } = holder;
    if (!isRecord(exports) || exports.default === undefined) return exports;
    const { default: main, ...named } = exports;
    return typeof main === "function" || isRecord(main) ? Object.assign(main, named) : main;
  }

  /** The places in the vault's code that the present call has come through. */
  site(): string {
    const frames = [...(new Error().stack ?? "").matchAll(/inlet-code-(\d+):(\d+):(\d+)/g)];
    const places = frames.map(([, index, line, column]) => {
      const { name = "", code = "", origins = undefined } = this.known[Number(index)] ?? {};
      // Answers stand in a template's code as escapes, and their length must not move what follows them.
      const lead = origins && code.split("\n")[Number(line) - 1]?.slice(0, Number(column));
      return `${name}:${line}:${lead?.replace(/\\u[\da-f]{4}/g, "").length ?? column}`;
    });
    return places.join(" ");
  }

  describe(error: unknown, running: Module | undefined): string {
    const [, index, line] = /inlet-code-(\d+):(\d+)/.exec(error instanceof Error ? (error.stack ?? "") : "") ?? [];
    const module = this.known[Number(index)];
    const place = module ? (module.origins?.[Number(line) - 1] ?? `${module.name}, line ${line}`) : running?.name;
    const { missingPlugin, emptyPick } = this.world;
    const metNothing = error instanceof TypeError && /undefined|null/.test(error.message);
    const cause = missingPlugin ? needsObsidian(`The plugin ${missingPlugin}`) : emptyPick;
    const message = wordsOf((metNothing && cause) || error);
    // An error that has come back through the engine already names its place.
    return !place || /, line \d+: /.test(message) ? message : `${place}: ${message}`;
  }
}
