import type { Json } from "../base/json";
import type { Shape } from "../schema/field-type";
import type { Snap } from "./dates";
import type { Input } from "./input";
import type { Slot } from "./pieces";

/** How one occurrence of an input writes the answer. */
export interface Output {
  trim?: boolean;
  caseStyle?: string;
  listFormat?: "inline" | "yaml" | "markdown";
  linkItems?: boolean;
  /** The token's own `|type:`, which outranks the property's. */
  shape?: Shape;
  /** Replaces an empty answer. Only the unnamed value has one. */
  fallback?: string;
  /** An empty answer is the name of the note. */
  orNoteName?: boolean;
  dateFormat?: string;
  snap?: Snap;
  fileMode?: "name" | "link" | "path";
}

/** A token that asks: `input` is its question, and `output` how it writes the answer. */
export interface AskToken {
  kind: "ask";
  input: Input;
  output: Output;
  /** FIELD options that depend on the vault. */
  field?: { fromCurrentNote: boolean; defaultOnlyIfEmpty: boolean };
  /** The tokens inside this one, and this one as it is once they have their texts. Until then they count as empty. */
  nested?: { tokens: Token[]; filledWith(texts: string[]): AskToken & { warnings: string[] } };
}

/** What a token may learn of the run and the place that it is evaluated in. */
export interface TokenScope {
  now: Date;
  /** From 0 up to 1, by the run's seed. */
  random(): number;
  /** The note that is being written. It has no path while its name is worked out. */
  note: { path: string | undefined; folder: string };
  declare(input: Input): Promise<unknown>;
  answer(input: Input): Promise<Json>;
  /** Lets the form ask for the current note ahead of time. */
  expectCurrentNote(use: CurrentNoteUse): Promise<void>;
  currentNote(use: CurrentNoteUse): Promise<string | undefined>;
  /** A link to the current note, or with `toCursor` to the section that the cursor is in. */
  linkToCurrent(toCursor: boolean): Promise<string>;
  selection(): string;
  readFile(path: string): Promise<string | undefined>;
  /** Learns ahead of time what code a macro will run. */
  expectMacro(call: string): Promise<void>;
  runMacro(call: string): Promise<Slot>;
}

/** A path cannot do without the current note's folder, even where the choice can do without that note. */
export type CurrentNoteUse = "name" | "folder";

/** A token that works out its own value. */
export interface Derived {
  /** Adds to the form whatever `value` will ask. */
  declare?(scope: TokenScope): Promise<unknown>;
  value(scope: TokenScope): Slot | Promise<Slot>;
}

export type TokenBody =
  | AskToken
  | (Derived & { kind: "derived" })
  /** It has no inputs, so it can be filled in inside another token. */
  | (Derived & { kind: "date"; format: string; textAt(now: Date): string })
  /** It is replaced by the file's tree, unless it stands in a Templater tag. */
  | (Derived & { kind: "include"; path: string })
  /** It runs before the others, whose answers it may supply. */
  | (Derived & { kind: "macro" });

export type Token = TokenBody & { raw: string; warnings: string[] };

/** A Templater tag. Tokens may stand in its code, as data. */
export interface Tag {
  kind: "tag";
  /** `<%* … %>`: statements, not an expression to print. */
  executes: boolean;
  code: (string | Token)[];
  raw: string;
  origin: string;
  line: number;
}

/** A `js quickadd` block. */
export interface InlineScript {
  kind: "script";
  code: string;
  raw: string;
  origin: string;
  line: number;
}

export type Node = string | Token | Tag | InlineScript;
export type Tree = Node[];

/** Every token of a tree in document order, those inside tags included. One inside another comes before it. */
export function tokensOf(tree: Tree): Token[] {
  return tree.flatMap((node) => {
    if (typeof node === "string" || node.kind === "script") return [];
    if (node.kind === "tag") return tokensOf(node.code);
    return node.kind === "ask" && node.nested ? [...tokensOf(node.nested.tokens), node] : [node];
  });
}

export function isTag(node: Node): node is Tag {
  return typeof node !== "string" && node.kind === "tag";
}
