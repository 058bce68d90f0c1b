import {
  type Identifier,
  type Literal,
  type ModuleDeclaration,
  type Options,
  parse,
  type Pattern,
  type Program,
} from "acorn";
import { messageOf, Refusal } from "../base/refusal";
import type { Module } from "./protocol";

interface Source {
  hash: string;
  name: string;
  source: string;
}

export const AS_FUNCTION_BODY: Options = {
  ecmaVersion: "latest",
  allowReturnOutsideFunction: true,
  allowAwaitOutsideFunction: true,
};

/** Words one of acorn's errors. `place` names where a line of the parsed text came from. */
export function syntaxRefusal(error: unknown, place: (line: number) => string): Refusal {
  const [, message, line] = /^(.*) \((\d+):\d+\)$/s.exec(messageOf(error)) ?? [];
  return new Refusal(`${place(Number(line ?? 1))}: syntax error: ${message ?? messageOf(error)}.`);
}

function parseAs(code: string, name: string, sourceType: "script" | "module"): Program {
  try {
    return parse(code, { ...AS_FUNCTION_BODY, sourceType });
  } catch (error) {
    if (sourceType === "script" && /sourceType: module/.test(messageOf(error))) return parseAs(code, name, "module");
    throw syntaxRefusal(error, (line) => `${name}, line ${line}`);
  }
}

function namesIn(pattern: Pattern | null): string[] {
  switch (pattern?.type) {
    case "Identifier":
      return [pattern.name];
    case "ObjectPattern":
      return pattern.properties.flatMap((property) =>
        namesIn(property.type === "Property" ? property.value : property),
      );
    case "ArrayPattern":
      return pattern.elements.flatMap(namesIn);
    case "RestElement":
      return namesIn(pattern.argument);
    case "AssignmentPattern":
      return namesIn(pattern.left);
    default:
      return [];
  }
}

function keyOf(node: Identifier | Literal): string {
  return JSON.stringify(node.type === "Identifier" ? node.name : node.value);
}

/** The CommonJS form of an import or export: what replaces the text up to `end`, and what to assign last. */
function rewrite(node: ModuleDeclaration): { text: string; end: number; last: string[] } {
  const from = "source" in node && node.source ? `require(${keyOf(node.source)})` : "";
  if (node.type === "ImportDeclaration") {
    const bind = (each: (typeof node.specifiers)[number]): string =>
      `const ${each.local.name} = ${from}${each.type === "ImportSpecifier" ? `[${keyOf(each.imported)}]` : ""};`;
    return { text: node.specifiers.map(bind).join(""), end: node.end, last: [] };
  }
  if (node.type === "ExportAllDeclaration")
    return { text: `Object.assign(exports, ${from});`, end: node.end, last: [] };
  const { declaration } = node;
  if (node.type === "ExportDefaultDeclaration") {
    const id =
      node.declaration.type.endsWith("Declaration") && "id" in node.declaration ? node.declaration.id : undefined;
    if (id) return { text: "", end: node.declaration.start, last: [`exports.default = ${id.name};`] };
    return { text: "exports.default =", end: node.start + "export default".length, last: [] };
  }
  if (!declaration) {
    const value = (local: Identifier | Literal): string =>
      from ? `${from}[${keyOf(local)}]` : keyOf(local).slice(1, -1);
    return {
      text: "",
      end: node.end,
      last: node.specifiers.map((each) => `exports[${keyOf(each.exported)}] = ${value(each.local)};`),
    };
  }
  const declared = node.declaration;
  const names =
    declared?.type === "VariableDeclaration"
      ? declared.declarations.flatMap(({ id }) => namesIn(id))
      : namesIn(declared?.id ?? null);
  return { text: "", end: declaration.start, last: names.map((name) => `exports.${name} = ${name};`) };
}

/** Checks a script's syntax, and turns an ES module into CommonJS with every line where it was. */
export function compileModule({ hash, name, source }: Source): Module {
  const text = source.replace(/^#!/, "//");
  let code = "";
  let position = 0;
  const last: string[] = [];
  for (const node of parseAs(text, name, "script").body) {
    if (!/^(Import|Export)/.test(node.type)) continue;
    const edit = rewrite(node as ModuleDeclaration);
    code += `${text.slice(position, node.start)};${edit.text}${text.slice(node.start, edit.end).replace(/[^\n]/g, "")}`;
    position = edit.end;
    last.push(...edit.last);
  }
  return { hash, name, code: `${code}${text.slice(position)}\n;${last.join("")}` };
}

export function compileBody({ hash, name, source }: Source): Module {
  parseAs(source, name, "script");
  return { hash, name, code: source };
}
