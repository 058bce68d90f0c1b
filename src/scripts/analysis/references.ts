import type { AnyNode, CallExpression, Expression, MemberExpression, Pattern } from "acorn";
import { keyOf } from "./nodes";

/** The last names of a chain of members, such as `["file", "include"]`. */
export type Path = (string | RegExp)[];

/** A value that is put into a variable or a member. */
export interface Write {
  target: AnyNode;
  value: Expression | undefined;
}

/** What can hold a value: an expression, a variable by its name, or a function's parameter as `name(index)`. */
type Holder = AnyNode | string;

export function nameOf(node: AnyNode): string | undefined {
  return node.type === "Identifier" ? node.name : node.type === "MemberExpression" ? keyOf(node) : undefined;
}

/** Where an expression's value may come from unchanged. */
function sourcesOf(node: AnyNode): Holder[] {
  switch (node.type) {
    case "Identifier":
      return [node.name];
    case "ChainExpression":
      return [node.expression];
    case "AwaitExpression":
      return [node.argument];
    case "AssignmentExpression":
    case "LogicalExpression":
      return [node.left, node.right];
    case "ConditionalExpression":
      return [node.consequent, node.alternate];
    case "CallExpression":
      return node.callee.type === "MemberExpression" && keyOf(node.callee) === "bind" ? [node.callee.object] : [];
    default:
      return [];
  }
}

/**
 * What code reaches for, under whatever name. Destructuring counts as reading members, and a variable stands for
 * everything that is ever put into one of its name, in any scope. So it errs towards finding a use.
 */
export class References {
  readonly members: MemberExpression[] = [];
  readonly writes: Write[] = [];
  private readonly identifiers: AnyNode[] = [];
  private readonly calls: CallExpression[] = [];
  private readonly receivers = new Map<Holder, Holder[]>();
  private readonly holdersByPath = new Map<string, Set<Holder>>();

  constructor(nodes: AnyNode[]) {
    for (const node of nodes) this.note(node);
  }

  /** Whether an expression may be the thing at the end of `path`. */
  mayBe(node: AnyNode, path: Path): boolean {
    return this.holdersOf(path).has(node);
  }

  /** The literal names of the members that are taken from the thing at `path`. */
  keysOf(path: Path): string[] {
    const holders = this.holdersOf(path);
    return this.members.flatMap((member) => (holders.has(member.object) ? (keyOf(member) ?? []) : []));
  }

  /** The arguments of each call of the function at `path`. */
  argumentsOf(path: Path): AnyNode[][] {
    const holders = this.holdersOf(path);
    return this.calls.filter(({ callee }) => holders.has(callee)).map((call) => call.arguments);
  }

  private holdersOf(path: Path): Set<Holder> {
    const known = this.holdersByPath.get(path.join(" "));
    if (known) return known;
    const wanted = path.at(-1) ?? "";
    const owners = path.length > 1 && this.holdersOf(path.slice(0, -1));
    const candidates = owners
      ? this.members.filter(({ object }) => owners.has(object))
      : [...this.identifiers, ...this.members];
    const holders = new Set<Holder>(
      candidates.filter((node) =>
        typeof wanted === "string" ? nameOf(node) === wanted : wanted.test(nameOf(node) ?? ""),
      ),
    );
    for (const holder of holders) for (const next of this.receivers.get(holder) ?? []) holders.add(next);
    this.holdersByPath.set(path.join(" "), holders);
    return holders;
  }

  private pass(from: Holder, to: Holder): void {
    const receivers = this.receivers.get(from);
    if (receivers) receivers.push(to);
    else this.receivers.set(from, [to]);
  }

  private note(node: AnyNode): void {
    for (const source of sourcesOf(node)) this.pass(source, node);
    if (node.type === "Identifier") this.identifiers.push(node);
    else if (node.type === "MemberExpression") this.members.push(node);
    else if (node.type === "VariableDeclarator") this.bind(node.id, node.init ?? undefined);
    else if (node.type === "AssignmentExpression") this.bind(node.left, node.right);
    else if (node.type === "UpdateExpression") this.writes.push({ target: node.argument, value: undefined });
    else if (node.type === "Property" || node.type === "MethodDefinition") this.nameFunction(keyOf(node), node.value);
    else if (node.type === "CallExpression") {
      this.calls.push(node);
      for (const [index, value] of node.arguments.entries()) this.pass(value, `${nameOf(node.callee)}(${index})`);
    } else if ("params" in node) {
      this.nameFunction(node.id?.name, node);
      for (const parameter of node.params) this.bind(parameter, undefined);
    }
  }

  /** If `value` is a function, its parameters receive the arguments of every call by that name. */
  private nameFunction(name: string | undefined, value: AnyNode | undefined): void {
    if (name === undefined || !value || !("params" in value)) return;
    for (const [index, parameter] of value.params.entries())
      if (parameter.type === "Identifier") this.pass(`${name}(${index})`, parameter.name);
  }

  private bind(target: Pattern | null, value: Expression | undefined): void {
    if (target?.type === "Identifier" || target?.type === "MemberExpression") {
      this.writes.push({ target, value });
      this.nameFunction(nameOf(target), value);
      if (value && target.type === "Identifier") this.pass(value, target.name);
    } else if (target?.type === "AssignmentPattern") {
      this.bind(target.left, value);
      if (target.left.type === "Identifier") this.bind(target.left, target.right);
    } else if (target?.type === "ArrayPattern") {
      for (const element of target.elements) this.bind(element, undefined);
    } else if (target?.type === "ObjectPattern") {
      for (const property of target.properties) {
        if (property.type === "RestElement") continue;
        const { start, end, key, computed } = property;
        const member: MemberExpression = {
          type: "MemberExpression",
          start,
          end,
          computed,
          optional: false,
          // `this` stands in for a value that is not known, such as a parameter's.
          object: value ?? { type: "ThisExpression", start, end },
          property: key,
        };
        this.members.push(member);
        this.bind(property.value, member);
      }
    }
  }
}
