import type { Shape } from "../schema/field-type";
import type { Input } from "./input";

export interface Snap {
  edge: "start" | "end";
  unit: "year" | "quarter" | "month" | "week" | "isoWeek" | "day";
}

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
  dateFormat?: string;
  snap?: Snap;
  fileMode?: "name" | "link" | "path";
}

export interface AskToken {
  kind: "ask";
  input: Input;
  output: Output;
  /** FIELD options that depend on the vault. */
  field?: { fromCurrentNote: boolean; defaultOnlyIfEmpty: boolean };
}

export type ContextName =
  "title" | "folder" | "selected" | "clipboard" | "linkcurrent" | "linksection" | "filenamecurrent" | "foldercurrent";

export type TokenBody =
  | AskToken
  | { kind: "date"; format: string; days: number; snap?: Snap }
  | { kind: "context"; name: ContextName; leaf: boolean }
  | { kind: "random"; length: number }
  | { kind: "include"; path: string }
  | { kind: "macro"; name: string };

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

/** Every token of a tree in document order, those inside tags included. */
export function tokensOf(tree: Tree): Token[] {
  return tree.flatMap((node) => {
    if (typeof node === "string" || node.kind === "script") return [];
    return node.kind === "tag" ? tokensOf(node.code) : [node];
  });
}

export function isTag(node: Node): node is Tag {
  return typeof node !== "string" && node.kind === "tag";
}
