import type { AnyNode, CallExpression, Expression, MemberExpression, ObjectExpression } from "acorn";
import moment from "moment";
import { type JsonObject, own } from "../../base/json";
import { messageOf, Refusal } from "../../base/refusal";
import { type TemplaterDates, templaterDates } from "../dates";
import type { Budget } from "./budget";
import { isNamedArgument } from "./literals";
import * as operations from "./operations";
import { isOwnLabel, type Question, questionOf, QUESTIONS } from "./questions";

/** All that an expression can learn of its run. */
export interface Facts {
  now: Date;
  title: string;
  path: string;
  folder(whole: boolean): string;
  fileDate(format: string | undefined): string;
  tags(): string[];
  frontmatter(): JsonObject;
  selection(): string;
}

/** The facts, and what belongs to one evaluation. */
export interface Scope extends Facts {
  budget: Budget;
  /** The answer to one of the expression's questions. It may throw a `Refusal`, which is passed on as it is. */
  answer(index: number, args: unknown[]): unknown;
}

/** An expression that has no effect and always ends soon, so that it needs no approval. */
export interface PlainExpression {
  print(facts: Scope): string;
  questions: Question[];
  /** Its text, if it is just a string, such as the `"---"` that keeps a template's front matter out of its own. */
  constant?: string;
}

type Value = (facts: Scope) => unknown;
type Call = (facts: Facts, args: unknown[]) => unknown;

/** The expression holds something that is not on the lists. */
class NotPlain extends Error {}

/** A `?.` has met nothing, which ends its chain. */
class ChainEnd extends Error {}

const LONGEST_CODE = 1000;

const dateCall =
  (name: keyof TemplaterDates): Call =>
  ({ now }, args) =>
    templaterDates(now)[name](...(args as []));
const fileDate: Call = (facts, [format]) => facts.fileDate(typeof format === "string" ? format : undefined);
const makeMoment: Call = (_, args) => Reflect.apply(moment, undefined, args) as unknown;

const CALLS: Record<string, Call> = {
  moment: makeMoment,
  "window.moment": makeMoment,
  "moment.utc": (_, args) => moment.utc(...(args as [])),
  "moment.unix": (_, [seconds]) => moment.unix(Number(seconds)),
  "moment.duration": (_, args) => moment.duration(...(args as [])),
  "tp.date.now": dateCall("now"),
  "tp.date.tomorrow": dateCall("tomorrow"),
  "tp.date.yesterday": dateCall("yesterday"),
  "tp.date.weekday": dateCall("weekday"),
  "tp.file.creation_date": fileDate,
  "tp.file.last_modified_date": fileDate,
  "tp.file.folder": (facts, [whole]) => facts.folder(Boolean(whole)),
  "tp.file.path": ({ path }) => path,
  "tp.file.selection": (facts) => facts.selection(),
};

const NAMES: Record<string, Value> = {
  undefined: () => undefined,
  "tp.file.title": ({ title }) => title,
  "tp.file.tags": (facts) => facts.tags(),
  "tp.frontmatter": (facts) => facts.frontmatter(),
};

/** Sources of text that can be too long for a pattern. Beside one, a pattern is left to the sandbox. */
const LONG_SOURCES = ["tp.file.selection", "tp.frontmatter"];

function keyOf({ computed, property }: MemberExpression): string | undefined {
  if (!computed) return property.type === "Identifier" ? property.name : undefined;
  const value = property.type === "Literal" ? property.value : undefined;
  return typeof value === "string" || typeof value === "number" ? String(value) : undefined;
}

/** `tp.file.title`, for a chain of plain names. */
function dottedName(node: AnyNode): string {
  if (node.type === "Identifier") return node.name;
  const key = node.type === "MemberExpression" ? keyOf(node) : undefined;
  return node.type === "MemberExpression" && key?.includes(".") === false ? `${dottedName(node.object)}.${key}` : "?";
}

/** A value that an operation has made, within the limits for one expression and for its template. */
function made({ budget }: Scope, value: unknown): unknown {
  budget.spend([operations.bounded(value)]);
  return value;
}

/** Turns a syntax tree into functions. Whatever it has no case for is not plain. */
class Compiler {
  hasPattern = false;
  hasLongSource = false;
  readonly questions: Question[] = [];
  /** How many conditions lie around the node that is being compiled. */
  private conditions = 0;

  /** A question gives a promise, so it is plain only where that `isAwaited`. */
  value(node: AnyNode | null, isAwaited = false): Value {
    const name = node ? dottedName(node) : "?";
    const named = own(NAMES, name);
    this.hasLongSource ||= LONG_SOURCES.includes(name);
    if (named) return named;
    switch (node?.type) {
      case "Literal":
        if (node.regex || node.bigint) throw new NotPlain();
        return () => node.value;
      case "TemplateLiteral": {
        const parts = node.expressions.map((each) => this.value(each));
        const textOf = (facts: Scope, index: number): string => (parts[index] ? String(parts[index](facts)) : "");
        return (facts) =>
          made(facts, node.quasis.map(({ value }, index) => (value.cooked ?? "") + textOf(facts, index)).join(""));
      }
      case "ArrayExpression": {
        const items = node.elements.map((each) => this.value(each));
        return (facts) => items.map((item) => item(facts));
      }
      case "AwaitExpression":
        return this.value(node.argument, true);
      case "UnaryExpression": {
        const operand = this.value(node.argument);
        if (node.operator === "!") return (facts) => !operand(facts);
        if (node.operator !== "-" && node.operator !== "+") throw new NotPlain();
        return (facts) => Number(`${node.operator}1`) * Number(operand(facts));
      }
      case "BinaryExpression": {
        const [left, right] = [this.value(node.left), this.value(node.right)];
        const operate = own(operations.OPERATORS, node.operator);
        if (!operate) throw new NotPlain();
        return (facts) => made(facts, operate(left(facts) as never, right(facts) as never));
      }
      case "LogicalExpression": {
        const [left, right] = [this.value(node.left), this.branch(node.right, isAwaited)];
        return (facts) => {
          const first = left(facts);
          const goesOn = { "&&": Boolean(first), "||": !first, "??": first === undefined || first === null };
          return goesOn[node.operator] ? right(facts) : first;
        };
      }
      case "ConditionalExpression": {
        const [test, then, otherwise] = [
          this.value(node.test),
          this.branch(node.consequent, isAwaited),
          this.branch(node.alternate, isAwaited),
        ];
        return (facts) => (test(facts) ? then(facts) : otherwise(facts));
      }
      case "ChainExpression": {
        const chain = this.value(node.expression);
        return (facts) => {
          try {
            return chain(facts);
          } catch (error) {
            if (error instanceof ChainEnd) return undefined;
            throw error;
          }
        };
      }
      case "MemberExpression":
        return this.member(node);
      case "CallExpression":
        return isAwaited && QUESTIONS.includes(dottedName(node.callee)) ? this.question(node) : this.call(node);
      default:
        throw new NotPlain();
    }
  }

  private branch(node: AnyNode, isAwaited: boolean): Value {
    this.conditions++;
    const value = this.value(node, isAwaited);
    this.conditions--;
    return value;
  }

  private question({ callee, arguments: given }: CallExpression): Value {
    const name = dottedName(callee).slice("tp.".length);
    const args = given.map((each, index) => (isOwnLabel(name, each, index) ? () => undefined : this.argument(each)));
    const index = this.questions.push(questionOf(name, given, this.conditions === 0)) - 1;
    this.hasLongSource ||= name === "system.clipboard" || (name === "system.prompt" && given.length > 3);
    return (facts) =>
      made(
        facts,
        facts.answer(
          index,
          args.map((arg) => arg(facts)),
        ),
      );
  }

  private receiver({ object, optional }: MemberExpression): Value {
    const value = this.value(object);
    return (facts) => {
      const receiver = value(facts);
      if (optional && (receiver === undefined || receiver === null)) throw new ChainEnd();
      return receiver;
    };
  }

  private member(node: MemberExpression): Value {
    const object = this.receiver(node);
    const key = keyOf(node);
    if (key === undefined && node.computed) {
      const index = this.value(node.property);
      return (facts) => operations.memberOf(object(facts), String(index(facts)));
    }
    const isProperty = dottedName(node.object).startsWith("tp.frontmatter");
    if (key === undefined || !(isProperty || /^(length|\d+)$/.test(key))) throw new NotPlain();
    return (facts) => operations.memberOf(object(facts), key);
  }

  /** Templater's manual writes arguments as `format = "YYYY"`, of which only the value and the position count. */
  private argument(node: AnyNode): Value {
    return node.type === "ObjectExpression" ? this.units(node) : this.value(isNamedArgument(node) ? node.right : node);
  }

  /** Moment's `{ days: 1 }`. */
  private units({ properties }: ObjectExpression): Value {
    const entries = properties.map((each) => {
      if (each.type !== "Property" || each.computed) throw new NotPlain();
      const unit = each.key.type === "Literal" ? String(each.key.value) : dottedName(each.key);
      if (!/^[a-z]+$/i.test(unit) || !moment.normalizeUnits(unit as "day") || unit in Object.prototype)
        throw new NotPlain();
      return [unit, this.value(each.value)] as const;
    });
    return (facts) => Object.fromEntries(entries.map(([unit, value]) => [unit, value(facts)]));
  }

  private call({ callee, arguments: given }: CallExpression): Value {
    const name = dottedName(callee);
    const [known, plain] = [own(CALLS, name), own(operations.FUNCTIONS, name)];
    this.hasLongSource ||= LONG_SOURCES.includes(name);
    const method = known || plain || callee.type !== "MemberExpression" ? "" : (keyOf(callee) ?? "");
    const pattern = operations.PATTERN_METHODS.includes(method) ? this.pattern(given[0]) : undefined;
    const args = given.map((each, index) => (index === 0 && pattern) || this.argument(each));
    const values = (facts: Scope): unknown[] => args.map((arg) => arg(facts));
    if (plain) return (facts) => made(facts, plain(...values(facts)));
    if (known) {
      return (facts) => {
        const all = values(facts);
        operations.checkParsable(all);
        return made(facts, known(facts, all));
      };
    }
    if (
      callee.type !== "MemberExpression" ||
      !operations.METHODS.has(method) ||
      (operations.MATCHING_METHODS.includes(method) && !pattern)
    )
      throw new NotPlain();
    const receiver = this.receiver(callee);
    return (facts) => {
      const [object, all] = [receiver(facts), values(facts)];
      const result = operations.callMethod(object, method, all);
      facts.budget.spend([object, ...all]);
      return made(facts, result);
    };
  }

  private pattern(node: AnyNode | undefined): Value | undefined {
    const regex = node?.type === "Literal" ? node.regex : undefined;
    if (!regex) return undefined;
    if (!operations.isTamePattern(regex.pattern) || regex.flags.includes("v")) throw new NotPlain();
    this.hasPattern = true;
    return () => new RegExp(regex.pattern, regex.flags);
  }
}

function printed(value: Value, facts: Scope): string {
  const { now } = moment;
  // Moment fills in what a date leaves out from its clock, which must be the run's.
  moment.now = () => facts.now.getTime();
  try {
    return operations.bounded((value(facts) as { toString(): string } | null | undefined)?.toString() ?? "");
  } catch (error) {
    throw error instanceof Refusal ? error : new Refusal(messageOf(error));
  } finally {
    moment.now = now;
  }
}

/** Daily templates often have `fileDate = moment(…)…`. Only code could read the name, and then the tag runs as code too. */
function withoutDateName(node: Expression): AnyNode {
  if (!isNamedArgument(node) || /^(tR|tp|moment|window)$/.test(dottedName(node.left))) return node;
  let root: AnyNode = node.right;
  while (root.type === "CallExpression" || root.type === "MemberExpression")
    root = root.type === "CallExpression" ? root.callee : root.object;
  return dottedName(root) === "moment" ? node.right : node;
}

/** Gives `undefined` unless the whole expression is made of what is on the lists. Nothing is evaluated to find out. */
export function compileExpression(node: Expression): PlainExpression | undefined {
  if (node.end - node.start > LONGEST_CODE) return undefined;
  const compiler = new Compiler();
  try {
    const value = compiler.value(withoutDateName(node), true);
    if (compiler.hasPattern && compiler.hasLongSource) return undefined;
    const constant = node.type === "Literal" && typeof node.value === "string" ? node.value : undefined;
    return { print: (facts) => facts.budget.print(printed(value, facts)), questions: compiler.questions, constant };
  } catch (error) {
    if (error instanceof NotPlain) return undefined;
    throw error;
  }
}
