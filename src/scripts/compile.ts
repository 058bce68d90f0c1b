import type { AnyNode, ExportDefaultDeclaration, Identifier, Literal, ModuleDeclaration, Pattern, Token } from "acorn";
import type { Module } from "./protocol";
import { parseScript, SyntaxProblem, syntaxRefusal } from "./syntax";

interface Source {
  hash: string;
  name: string;
  source: string;
}

/** The CommonJS form of an import or export. */
interface Rewrite {
  /** What replaces the statement's text up to `end`. */
  text: string;
  end: number;
  /** What to assign once the whole script has run. */
  last: string[];
}

function isModuleDeclaration(node: AnyNode): node is ModuleDeclaration {
  return node.type === "ImportDeclaration" || node.type.startsWith("Export");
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

/** A CommonJS module has no default export, and stands for one as a whole. */
function exported(from: string, key: string): string {
  return key === '"default"' ? `(${from}?.default ?? ${from})` : `${from}[${key}]`;
}

function rewriteDefault({ start, declaration }: ExportDefaultDeclaration, tokens: Token[]): Rewrite {
  const id =
    declaration.type === "FunctionDeclaration" || declaration.type === "ClassDeclaration" ? declaration.id : null;
  if (id) return { text: "", end: declaration.start, last: [`exports.default = ${id.name};`] };
  // An expression's own start lies inside any parentheses, so the cut is made after the word `default`.
  const keyword = tokens.find((token) => token.start > start);
  return { text: "exports.default =", end: keyword?.end ?? declaration.start, last: [] };
}

function rewrite(node: ModuleDeclaration, tokens: Token[]): Rewrite {
  const from = "source" in node && node.source ? `require(${keyOf(node.source)})` : "";
  if (node.type === "ImportDeclaration") {
    const bind = (each: (typeof node.specifiers)[number]): string => {
      if (each.type === "ImportNamespaceSpecifier") return `const ${each.local.name} = ${from};`;
      const key = each.type === "ImportSpecifier" ? keyOf(each.imported) : '"default"';
      return `const ${each.local.name} = ${exported(from, key)};`;
    };
    return { text: node.specifiers.map(bind).join("") || from, end: node.end, last: [] };
  }
  if (node.type === "ExportAllDeclaration") {
    const text = node.exported ? `exports[${keyOf(node.exported)}] = ${from}` : `Object.assign(exports, ${from})`;
    return { text, end: node.end, last: [] };
  }
  if (node.type === "ExportDefaultDeclaration") return rewriteDefault(node, tokens);
  const { declaration } = node;
  if (!declaration) {
    const value = (local: Identifier | Literal): string =>
      from ? exported(from, keyOf(local)) : keyOf(local).slice(1, -1);
    return {
      text: "",
      end: node.end,
      last: node.specifiers.map((each) => `exports[${keyOf(each.exported)}] = ${value(each.local)};`),
    };
  }
  const names =
    declaration.type === "VariableDeclaration"
      ? declaration.declarations.flatMap(({ id }) => namesIn(id))
      : namesIn(declaration.id);
  return { text: "", end: declaration.start, last: names.map((name) => `exports.${name} = ${name};`) };
}

/** Checks a script's syntax, and turns an ES module into CommonJS with every line where it was. */
export function compileModule({ hash, name, source }: Source): Module {
  const text = source.replace(/^#!/, "//");
  const parsed = parseScript(text);
  if (parsed instanceof SyntaxProblem) throw syntaxRefusal(parsed, `${name}, line ${parsed.line}`);
  let code = "";
  let position = 0;
  const last: string[] = [];
  for (const node of parsed.program.body.filter(isModuleDeclaration)) {
    const edit = rewrite(node, parsed.tokens);
    const lineBreaks = text.slice(node.start, edit.end).replace(/[^\r\n\u2028\u2029]/g, "");
    // The semicolons keep the statement apart from its neighbours, as its keywords and its form did.
    code += `${text.slice(position, node.start)};${edit.text}${lineBreaks}${text.slice(edit.end, node.end)};`;
    position = node.end;
    last.push(...edit.last);
  }
  return { hash, name, code: `${code}${text.slice(position)}\n;${last.join("")}` };
}

/** Checks the syntax of an inline script, which runs as it is. */
export function compileBody({ hash, name, source }: Source): Module {
  const parsed = parseScript(source);
  if (parsed instanceof SyntaxProblem) throw syntaxRefusal(parsed, `${name}, line ${parsed.line}`);
  return { hash, name, code: source };
}
