import { own } from "../base/json";
import { type Expression, isName, keyOf, memberOf, parseExpression } from "./expression";
import { propertyValue } from "./files";
import { type Context, FUNCTIONS } from "./functions";
import { callMethod, readMember } from "./methods";
import { operate } from "./operators";
import { MAX_SIZE } from "./text-methods";
import { allKnown, every, isTruthy, not, type Result, some, type Value, type VaultFile, type World } from "./values";

export interface Scope {
  world: World;
  formulas: Record<string, string>;
  /** The note that is tested. Without it, only what is the same for every note has a value. */
  file?: VaultFile;
  /** `this`: the note that the view is shown in. */
  host?: VaultFile;
}

/** `value`, `index` and `acc`, inside `filter`, `map` and `reduce`. */
type Locals = Record<string, Value>;

/** The methods whose argument is evaluated for each item of a list. */
export const LOOPS = ["filter", "map", "reduce"];

const MAX_STEPS = 50_000;
const MAX_DEPTH = 200;

/** Stops counting beyond the limit, since a list can hold another many times over. */
function sizeOf(value: Result, room = MAX_SIZE): number {
  if (!Array.isArray(value)) return typeof value === "string" ? value.length : 1;
  let size = 1;
  for (const item of value) if (size <= room) size += sizeOf(item, room - size);
  return size;
}

class Evaluation {
  private steps = 0;
  private depth = 0;
  private readonly context: Context;

  constructor(private readonly scope: Scope) {
    this.context = { world: scope.world, from: scope.file?.path ?? "" };
  }

  of(node: Expression, locals: Locals): Result {
    if (++this.steps > MAX_STEPS || this.depth >= MAX_DEPTH) return undefined;
    this.depth++;
    const result = this.compute(node, locals);
    this.depth--;
    const size = sizeOf(result);
    this.steps += size / 50;
    return size > MAX_SIZE ? undefined : result;
  }

  private compute(node: Expression, locals: Locals): Result {
    switch (node.kind) {
      case "literal":
        return node.value instanceof RegExp ? { kind: "pattern", pattern: node.value } : node.value;
      case "list":
        return allKnown(node.items.map((item) => this.of(item, locals)));
      case "this":
        return this.scope.host;
      case "name":
        return Object.hasOwn(locals, node.name) ? locals[node.name] : this.named(this.scope.file, node.name);
      case "member":
        return this.member(node, locals);
      case "call":
        return this.call(node, locals);
      case "not":
        return not(isTruthy(this.of(node.of, locals)));
      case "minus": {
        const value = this.of(node.of, locals);
        return typeof value === "number" ? -value : undefined;
      }
      case "binary":
        return this.binary(node, locals);
      case "unreadable":
        return undefined;
    }
  }

  private named(file: VaultFile | undefined, name: string): Result {
    if (!file || name === "file") return file;
    if (name === "formula") return undefined;
    return name === "note" ? { kind: "object", file, prefix: "" } : propertyValue(file, name);
  }

  private member(node: Expression & { kind: "member" }, locals: Locals): Result {
    if (isName(node.of, "formula")) {
      const formula = own(this.scope.formulas, memberOf("formula", node) ?? "");
      return formula === undefined ? undefined : this.of(parseExpression(formula), {});
    }
    if (node.of.kind === "this") return this.named(this.scope.host, keyOf(node) ?? "formula");
    const [of, key] = [this.of(node.of, locals), this.of(node.key, locals)];
    return of === undefined || key === undefined ? undefined : readMember(of, key);
  }

  private binary({ operator, left, right }: Expression & { kind: "binary" }, locals: Locals): Result {
    if (operator === "&&" || operator === "||")
      return (operator === "&&" ? every : some)([left, right], (side) => isTruthy(this.of(side, locals)));
    const [one, other] = [this.of(left, locals), this.of(right, locals)];
    return one === undefined || other === undefined ? undefined : operate(operator, one, other, this.scope.world);
  }

  private call({ of, name, args }: Expression & { kind: "call" }, locals: Locals): Result {
    const values = (): Value[] | undefined => allKnown(args.map((each) => this.of(each, locals)));
    if (!of && name === "if") {
      const holds = args[0] && isTruthy(this.of(args[0], locals));
      const branch = args[holds ? 1 : 2];
      return holds === undefined ? undefined : branch ? this.of(branch, locals) : null;
    }
    const owner = of ? this.of(of, locals) : null;
    if (owner === undefined) return undefined;
    if (of && LOOPS.includes(name))
      return Array.isArray(owner) ? this.overItems(owner, name, args, locals) : owner === null ? null : undefined;
    const given = values();
    if (!given) return undefined;
    return of ? callMethod(owner, name, given, this.context) : own(FUNCTIONS, name)?.(given, this.context);
  }

  private overItems(items: Value[], name: string, [body, start]: Expression[], locals: Locals): Result {
    if (!body) return undefined;
    if (name === "reduce") {
      return items.reduce<Result>(
        (acc, value, index) => (acc === undefined ? undefined : this.of(body, { ...locals, value, index, acc })),
        start ? this.of(start, locals) : null,
      );
    }
    const results = allKnown(items.map((value, index) => this.of(body, { ...locals, value, index })));
    return name === "map" ? results : results && items.filter((_, index) => isTruthy(results[index]));
  }
}

/**
 * The value of an expression, or `undefined` if that cannot be told: it uses what is unknown here, is faulty, or takes
 * too many steps. It never throws, and can call only what the tables of functions and methods name.
 */
export function evaluate(expression: Expression, scope: Scope): Result {
  return new Evaluation(scope).of(expression, {});
}
