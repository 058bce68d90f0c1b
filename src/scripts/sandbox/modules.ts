import moment from "moment";
import { isRecord } from "../../base/json";
import { messageOf } from "../../base/refusal";
import type { Module } from "../protocol";
import { networkFor } from "./network";
import { obsidianModule } from "./obsidian";
import { needsObsidian } from "./unavailable";
import type { Loose, World } from "./world";

type Body = (this: unknown) => Promise<unknown>;

/** Evaluates vault code, and tells which line of it an error came from. */
export class Modules {
  private readonly known: Module[] = [];

  constructor(private readonly world: World) {}

  /** Runs a module's code with `names` in scope, beside `require` and its own line to the network. */
  evaluate(module: Module, names: Loose, self: unknown = globalThis): Promise<unknown> {
    const network = networkFor(this.world, module.hash);
    const require = (id: string): unknown => {
      if (id === "obsidian") return obsidianModule(this.world, network);
      if (id === "moment") return moment;
      throw needsObsidian(`The module ${id}`);
    };
    const scope = { ...network, require, ...names };
    // The inner function lets a script declare a name that is also in scope, such as its own `request`.
    const source = `(function (${Object.keys(scope).join(", ")}) { return async function () {${module.code}\n}; })`;
    const wrapper = (0, eval)(`${source}\n//# sourceURL=inlet-code-${this.known.push(module) - 1}`) as (
      ...values: unknown[]
    ) => Body;
    return wrapper(...Object.values(scope)).call(self);
  }

  /** A script's exports. A default export stands for the whole, with the named ones beside it. */
  async load(module: Module): Promise<unknown> {
    const holder: { exports: unknown } = { exports: {} };
    await this.evaluate(module, { module: holder, exports: holder.exports });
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
    const { missingPlugin } = this.world;
    const lacksPlugin = missingPlugin && error instanceof TypeError && /undefined|null/.test(error.message);
    const message = messageOf(
      lacksPlugin ? needsObsidian(`The plugin ${missingPlugin}`) : (error ?? "It failed without saying why."),
    );
    // An error that has come back through the engine already names its place.
    return !place || /, line \d+: /.test(message) ? message : `${place}: ${message}`;
  }
}
