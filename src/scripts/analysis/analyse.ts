import type { AnyNode } from "acorn";
import { Refusal } from "../../base/refusal";
import { parseFormat } from "../../format/parse";
import { isTag, type Tag } from "../../format/tree";
import type { CodeFacts } from "../code-facts";
import { markedCode, printedExpression } from "../tag-code";
import { keyOf, literalOf, nodesOf, textIn } from "./nodes";
import { obsidianNeeds } from "./obsidian-needs";
import { reachOf } from "./reach";
import { type Path, References } from "./references";
import { setsAnyVariable } from "./variables";

// Each of these is tried on one name at a time.
const NETWORK = /^(fetch|request|requestUrl)$/;
const DECORATION = /^(daily_quote|random_picture)$/;
const FILES = /^(app|vault|find_tfile)$/;
const METADATA = /metadataCache|dataview|^dv$|getAllTags|getFilesWithProperty/i;
const LINK_GRAPH = /^((un)?resolvedLinks|getBacklinksForFile|inlinks|outlinks)$/;
const NOTE_CACHE = /^get(File)?Cache$/;
const STRUCTURE = /^(links|embeds|sections|listItems|position|frontmatter(Links|Position)|iterateCacheRefs)$/;
const LOCALE = /^(locales?|localeData|lang|(update|define)Locale)$/;
const CURRENT_NOTE = /getActiveFile|activeEditor|getActiveViewOfType|activeLeaf|active_file|getMostRecentLeaf/;
const ASKING =
  /prompt$|suggester$|TaskLineModal$|^(requestInputs|executeChoice|include|create_new|applyTemplateToActiveFile)$/i;
const VARIABLES = /^(variables|requestInputs)$/;
const EVALUATOR = /^(eval|Function|AsyncFunction)$/;

function unique(items: string[]): string[] {
  return [...new Set(items)];
}

function codeOfTags(tags: Tag[]): string {
  const statements = tags.map((tag) => {
    const code = markedCode(tag, () => 0);
    return tag.executes ? code : `;${printedExpression(code)};`;
  });
  return statements.join("\n");
}

/** The tags and inline scripts in a string, which run if it is handed to `format` or `create_new`. */
function codeInFormat(text: string): string[] {
  if (!text.includes("<%") && !text.includes("```")) return [];
  try {
    const tree = parseFormat(text, { origin: "" });
    const scripts = tree.flatMap((node) => (typeof node !== "string" && node.kind === "script" ? [node.code] : []));
    return [codeOfTags(tree.filter(isTag)), ...scripts];
  } catch (error) {
    if (error instanceof Refusal) return [];
    throw error;
  }
}

/** The nodes of code, and of the code that its strings hold. */
function nodesWithNested(code: string): AnyNode[] {
  const nodes = nodesOf(code);
  const texts = unique(nodes.flatMap((node) => textIn(node) ?? []));
  const evaluates = nodes.some((node) => node.type === "Identifier" && EVALUATOR.test(node.name));
  return [...nodes, ...[...texts.flatMap(codeInFormat), ...(evaluates ? texts : [])].flatMap(nodesOf)];
}

/** The names in a node. A string counts if it is nothing but a name or a dotted path, since it may become a key. */
function namesIn(node: AnyNode): string[] {
  if (node.type === "Identifier") return [node.name];
  if (node.type === "Property" || node.type === "MemberExpression") return [keyOf(node) ?? []].flat();
  const text = textIn(node);
  return text !== undefined && /^[\w$.]+$/.test(text) ? text.split(".") : [];
}

function vaultDetailOf(uses: (name: RegExp) => boolean, references: References): CodeFacts["vaultDetail"] {
  if (uses(LINK_GRAPH) || (uses(NOTE_CACHE) && uses(STRUCTURE))) return "structure";
  const readsBodyTags = references.members.some(
    (member) => keyOf(member) === "tags" && !references.mayBe(member.object, [/^(frontmatter|file)$/]),
  );
  if (uses(NOTE_CACHE) && readsBodyTags) return "tags";
  return uses(METADATA) ? "metadata" : uses(FILES) ? "files" : "none";
}

/** Whether a date is read in a language, which is the argument after its format. */
function parsesInLocale(references: References): boolean {
  return references
    .argumentsOf([/^(moment|utc|parseZone)$/])
    .some(([, , third]) => third !== undefined && !(third.type === "Literal" && typeof third.value === "boolean"));
}

/** Reads a user script, CommonJS or ES module, or the body of an inline script. It never throws. */
export function analyseScript(source: string): CodeFacts {
  const nodes = nodesWithNested(source);
  const references = new References(nodes);
  const names = unique(nodes.flatMap(namesIn));
  const texts = unique(nodes.flatMap((node) => textIn(node) || []));
  const words = unique([...names, ...texts]);
  const uses = (name: RegExp): boolean => names.some((each) => name.test(each));
  const literalsHandedTo = (path: Path): string[] =>
    references.argumentsOf(path).flatMap(([first]) => literalOf(first) || []);
  const reachesUser = references.members.some((member) => keyOf(member) === "user") || texts.includes("user");
  const services = references.keysOf(["tp", "web"]);
  const onlyDecorates = services.length > 0 && services.every((name) => DECORATION.test(name));
  return {
    usesNetwork: uses(NETWORK) || (references.keysOf(["tp"]).includes("web") && !onlyDecorates),
    vaultDetail: vaultDetailOf(uses, references),
    ...((uses(LOCALE) || parsesInLocale(references)) && { usesLocales: true }),
    usesCurrentNote: uses(CURRENT_NOTE),
    mayAsk: uses(ASKING) || references.argumentsOf([/[aA]pi$/, "format"]).length > 0,
    mayDeclareInputs: names.includes("quickadd") && names.includes("inputs"),
    obsidianNeeds: obsidianNeeds(nodes, references),
    ...reachOf(nodes, references),
    choicesRun: unique(literalsHandedTo(["executeChoice"])),
    templatesNamed: unique([...literalsHandedTo(["file", "include"]), ...literalsHandedTo(["find_tfile"])]),
    userScriptNames: reachesUser
      ? unique([...words, ...texts.flatMap((text) => text.match(/[\p{L}\p{N}_$-]+/gu) ?? [])])
      : [],
    ...(uses(VARIABLES) && { variables: { words, setsAny: setsAnyVariable(references) } }),
  };
}

/** Reads all the tags of one template as one program, since control flow runs across them. It never throws. */
export function analyseTags(tags: Tag[]): CodeFacts {
  return analyseScript(codeOfTags(tags));
}
