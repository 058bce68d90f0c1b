import type { AnyNode } from "acorn";
import { keyOf } from "./nodes";
import { nameOf, type References, type Write } from "./references";

/** Whether code sets variables whose names it works out as it runs. */
export function setsAnyVariable(references: References): boolean {
  const isVariables = (node: AnyNode | undefined): boolean =>
    node !== undefined && references.mayBe(node, ["variables"]);

  /** Whether an object may have keys that are neither written out nor variables already. */
  function hasUnknownKeys(node: AnyNode): boolean {
    if (node.type === "LogicalExpression") return hasUnknownKeys(node.right) || hasUnknownKeys(node.left);
    if (node.type === "ChainExpression") return hasUnknownKeys(node.expression);
    // What goes into anything of that name is looked at where it is put in.
    if (node.type !== "ObjectExpression") return nameOf(node) !== "variables";
    return node.properties.some((each) =>
      each.type === "Property" ? keyOf(each) === undefined : hasUnknownKeys(each.argument),
    );
  }

  function setsUnknown({ target, value }: Write): boolean {
    if (target.type === "MemberExpression" && keyOf(target) === undefined) return isVariables(target.object);
    return nameOf(target) === "variables" && value !== undefined && hasUnknownKeys(value);
  }

  const setByCall = [["Reflect", "set"], [/^definePropert(y|ies)$/]].flatMap((path) => references.argumentsOf(path));
  return (
    references.writes.some(setsUnknown) ||
    references
      .argumentsOf(["assign"])
      .some(([target, ...sources]) => isVariables(target) && sources.some(hasUnknownKeys)) ||
    setByCall.some(([target, key]) => isVariables(target) && key?.type !== "Literal")
  );
}
