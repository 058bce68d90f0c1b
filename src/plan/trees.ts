import { LIMITS } from "../base/limits";
import { fold, tidyPath } from "../base/paths";
import { quoted, Refusal } from "../base/refusal";
import type { Stage } from "../form/stages";
import { hiddenNameRefusal, isHiddenName } from "../format/file-names";
import { checkExpandedLength } from "../format/globals";
import { withTokensRestored } from "../format/mangled-tokens";
import { nestingSpans } from "../format/nesting";
import { checkTokenCount, parseFormat, type ParseOptions } from "../format/parse";
import type { Piece } from "../format/pieces";
import { parseToken, TOKEN } from "../format/token";
import type { Tree } from "../format/tree";
import type { LineEnd } from "../markdown/line-ends";
import { lineEndOf } from "../vault/encoding";
import { runningName, type Target, type Uses } from "./run";

export type Parses = Uses<"files" | "settings" | "now">;
export type Formats = Parses & Uses<"declare" | "evaluate" | "trail">;

export interface Template {
  tree: Tree;
  lineEnd: LineEnd;
}

class Includes {
  /** Each file is expanded once, so that includes that double at every level meet the limit at once. */
  private readonly loaded = new Map<string, Template>();

  constructor(
    private readonly run: Parses,
    private readonly ownToken?: ParseOptions["ownToken"],
  ) {}

  async parse(text: string, options: ParseOptions, chain: string[]): Promise<Tree> {
    const { now, settings } = this.run;
    const parts: Tree[] = [];
    let count = 0;
    let length = 0;
    for (const node of parseFormat(await this.withIncludedOptions(text), {
      ...options,
      now,
      ownToken: this.ownToken,
      globals: settings.preferences.globalVariables,
    })) {
      const part =
        typeof node !== "string" && node.kind === "include" ? (await this.load(node.path, chain)).tree : [node];
      parts.push(part);
      checkTokenCount((count += part.length));
      checkExpandedLength(
        (length += part.reduce((sum, each) => sum + (typeof each === "string" ? each : each.raw).length, 0)),
      );
    }
    return parts.flat();
  }

  /** A file that is included inside a token is that token's own text, such as its list of options. */
  private async withIncludedOptions(text: string): Promise<string> {
    let result = text;
    for (const [from, to] of /\{\{TEMPLATE:/i.test(text) ? nestingSpans(text).toReversed() : []) {
      let inner = text.slice(from + 2, to - 2);
      for (const match of inner.matchAll(TOKEN)) {
        const token = parseToken(match);
        if (token?.kind !== "include") continue;
        const included = await this.run.files.text(tidyPath(token.path));
        if (included === undefined) throw new Refusal(`The template ${quoted(tidyPath(token.path))} does not exist.`);
        inner = inner.replace(token.raw, () => included.trim().replaceAll("\n", " "));
        checkExpandedLength(result.length + inner.length);
      }
      result = result.slice(0, from + 2) + inner + result.slice(to - 2);
    }
    return result;
  }

  async load(wanted: string, chain: string[]): Promise<Template> {
    const { files, settings } = this.run;
    const path = await files.findFile(tidyPath(wanted));
    const stored = path === undefined ? undefined : await files.stored(path);
    const hidden = path === undefined ? tidyPath(wanted).split("/").find(isHiddenName) : undefined;
    if (hidden) throw hiddenNameRefusal(hidden);
    if (path === undefined || !stored) throw new Refusal(`The template ${quoted(tidyPath(wanted))} does not exist.`);
    if (chain.includes(path))
      throw new Refusal(`The template ${quoted(path)} includes itself: ${[...chain, path].join(" → ")}.`);
    if (chain.length > LIMITS.includeDepth)
      throw new Refusal(`Templates are nested more than ${LIMITS.includeDepth} deep.`);
    const template = this.loaded.get(path) ?? {
      tree: await this.parse(withTokensRestored(stored.text), { origin: path, core: settings.coreFormats }, [
        ...chain,
        path,
      ]),
      lineEnd: lineEndOf(stored),
    };
    this.loaded.set(path, template);
    return template;
  }
}

/** Parses format text, with its globals and includes in place. */
export function parseTree(run: Parses, text: string, options: ParseOptions): Promise<Tree> {
  return new Includes(run).parse(text, options, []);
}

/** In a note's template, a value named `title` that nobody answers is the note's name. */
export function asNoteTemplate(tree: Tree): Tree {
  return tree.map((node) => {
    const isTitle = typeof node !== "string" && node.kind === "ask" && fold(node.input.key) === "title";
    if (!isTitle || node.input.widget !== "text" || node.input.default !== undefined) return node;
    const input = { ...node.input, optional: true, placeholder: "The note's name" };
    return { ...node, input, output: { ...node.output, orNoteName: true } };
  });
}

export async function loadTemplate(run: Parses, path: string, ownToken?: ParseOptions["ownToken"]): Promise<Template> {
  const template = await new Includes(run, ownToken).load(path, []);
  return { ...template, tree: asNoteTemplate(template.tree) };
}

/** Parses, declares and evaluates one setting. */
export async function evaluateText(run: Formats, text: string, stage: Stage, target: Target): Promise<Piece[]> {
  const tree = await parseTree(run, text, { origin: runningName(run) });
  await run.declare(tree, stage, target);
  return run.evaluate(tree, stage, target);
}
