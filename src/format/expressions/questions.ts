import type { AnyNode } from "acorn";
import type { Json } from "../../base/json";
import { literalOf, NotLiteral } from "./literals";

export const QUESTIONS = [
  "tp.system.prompt",
  "tp.system.suggester",
  "tp.system.multi_suggester",
  "tp.system.clipboard",
];

/** A call of `tp.system` inside an expression. */
export interface Question {
  /** Without `tp.`. */
  name: string;
  /** No condition lies around it. */
  isCertain: boolean;
  /** None of its arguments is worked out. */
  isWrittenOut: boolean;
  /** The call, if no more than a prompt's default is worked out. */
  foreseen?: { name: string; args: (Json | undefined)[] };
}

/** Whether an argument is the `(item) => item` that lets a suggester's items be their own labels. */
export function isOwnLabel(name: string, node: AnyNode, index: number): boolean {
  if (index > 0 || !name.endsWith("suggester") || node.type !== "ArrowFunctionExpression" || node.async) return false;
  const [item, ...others] = node.params;
  return (
    others.length === 0 &&
    item?.type === "Identifier" &&
    node.body.type === "Identifier" &&
    item.name === node.body.name
  );
}

export function questionOf(name: string, given: AnyNode[], isCertain: boolean): Question {
  const workedOut: number[] = [];
  const args = given.map((node, index) => {
    try {
      return isOwnLabel(name, node, index) ? undefined : literalOf(node);
    } catch (error) {
      if (!(error instanceof NotLiteral)) throw error;
      return void workedOut.push(index);
    }
  });
  const isForeseen = workedOut.every((index) => name === "system.prompt" && index === 1);
  return { name, isCertain, isWrittenOut: workedOut.length === 0, foreseen: isForeseen ? { name, args } : undefined };
}
