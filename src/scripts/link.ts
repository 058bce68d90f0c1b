import type { AnyNode } from "acorn";
import { Refusal } from "../base/refusal";
import { childrenOf, keyOf } from "./analysis/nodes";
import { compileModule } from "./compile";
import type { Library } from "./host/code-unit";
import type { Module } from "./protocol";
import { parseCode, SyntaxProblem } from "./syntax";

type Edit = [from: number, to: number, text: string];

function calledName(node: AnyNode): string | undefined {
  if (node.type !== "CallExpression") return undefined;
  const { callee } = node;
  return callee.type === "MemberExpression" ? keyOf(callee) : callee.type === "Identifier" ? callee.name : undefined;
}

function awaited({ start, end }: AnyNode, helper: string): Edit[] {
  return [
    [start, start, ` await ${helper}((`],
    [end, end, "))"],
  ];
}

/** Whether `await` can stand before a child without changing how its parent is read. */
function takesAwait(parent: AnyNode, child: AnyNode): boolean {
  if (parent.type === "CallExpression") return parent.callee !== child;
  if (parent.type === "ChainExpression") return false;
  return /Statement$|Declarator$|^(Await|Assignment|Logical|Conditional|Unary|ArrowFunction)Expression$|^TemplateLiteral$/.test(
    parent.type,
  );
}

function isAsyncIn(parent: AnyNode, child: AnyNode, around: boolean): boolean {
  if ("params" in parent) return parent.async && child === parent.body;
  return around && parent.type !== "ClassBody";
}

function editsFor(node: AnyNode, parent: AnyNode, isAsync: boolean): Edit[] {
  if (node.type === "ImportExpression") return [[node.start, node.start + "import".length, "__inlet_import"]];
  const call = node.type === "ChainExpression" ? node.expression : node;
  const name = isAsync ? calledName(call) : undefined;
  if (name === "executeCommandById" && takesAwait(parent, node)) return awaited(node, "__inlet_done");
  const id = name === "require" && node.type === "CallExpression" ? node.arguments[0] : undefined;
  return id && id.type !== "SpreadElement" ? awaited(id, "__inlet_fetch") : [];
}

/**
 * `require` and `executeCommandById` are synchronous, and the engine is not. Wherever `await` can stand, this makes
 * code wait for the file or the command. Every line stays where it was.
 */
function withWaits(code: string, isAsync: boolean): string {
  const parsed = /require|import|executeCommandById/.test(code) ? parseCode(code) : undefined;
  if (!parsed || parsed instanceof SyntaxProblem) return code;
  const edits: Edit[] = [];
  const waiting: [AnyNode, boolean][] = [[parsed.program, isAsync]];
  for (const [parent, around] of waiting) {
    for (const child of childrenOf(parent)) {
      const here = isAsyncIn(parent, child, around);
      edits.push(...editsFor(child, parent, here));
      waiting.push([child, here]);
    }
  }
  let result = "";
  let position = 0;
  for (const [from, to, text] of edits.sort(([one], [other]) => one - other)) {
    result += code.slice(position, from) + text;
    position = to;
  }
  return result + code.slice(position);
}

function requiredModule(unit: Library["units"][number]): Module {
  try {
    const module = compileModule(unit);
    return { ...module, code: withWaits(module.code, false) };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    // Its fault counts only if it does get required.
    return { hash: unit.hash, name: unit.name, code: `throw new SyntaxError(${JSON.stringify(error.message)});` };
  }
}

/** A library as `require` takes it. JSON goes in as a string, so none of it is ever code. */
export function compileLibrary({ units, data }: Library): Module[] {
  const parsing = (text: string): string => `module.exports = JSON.parse(${JSON.stringify(text)});`;
  return [...units.map(requiredModule), ...[...data].map(([name, text]) => ({ hash: "", name, code: parsing(text) }))];
}

/** Readies code that a task starts. The library's units must have been allowed along with it. */
export function linked(module: Module, library?: Library): Module {
  return { ...module, code: withWaits(module.code, true), library: library && compileLibrary(library) };
}
