import { extensionOf } from "../../base/paths";
import { resolvedNames, VAULT_ROOT } from "../module-paths";
import type { Loose } from "./world";

interface ParsedPath {
  root: string;
  dir: string;
  base: string;
  ext: string;
  name: string;
}

function checked(path: unknown): string {
  if (typeof path !== "string") throw new TypeError(`A path must be text, but got ${typeof path}.`);
  return path;
}

const isAbsolute = (path: string): boolean => checked(path).startsWith("/");

function normalize(path: string): string {
  const root = isAbsolute(path) ? "/" : "";
  const inner = resolvedNames(path)
    .filter((name) => !root || name !== "..")
    .join("/");
  if (!inner && root) return root;
  return root + (inner || ".") + (path.endsWith("/") ? "/" : "");
}

const join = (...parts: string[]): string => normalize(parts.map(checked).filter(Boolean).join("/"));

function resolve(...parts: string[]): string {
  const all = [VAULT_ROOT, ...parts];
  return join(...all.slice(all.findLastIndex(isAbsolute)), ".");
}

function relative(from: string, to: string): string {
  const [start, end] = [resolvedNames(resolve(from)), resolvedNames(resolve(to))];
  let shared = 0;
  while (shared < start.length && start[shared] === end[shared]) shared++;
  return [...start.slice(shared).map(() => ".."), ...end.slice(shared)].join("/");
}

function parse(path: string): ParsedPath {
  const root = isAbsolute(path) ? "/" : "";
  const names = path.split("/");
  while (names.at(-1) === "") names.pop();
  const base = names.pop() ?? "";
  const ext = base === ".." ? "" : extensionOf(base);
  return { root, dir: names.join("/") || root, base, ext, name: base.slice(0, base.length - ext.length) };
}

function format({ root = "", dir = root, base, name = "", ext = "" }: Partial<ParsedPath>): string {
  const last = base || name + (ext && !ext.startsWith(".") ? `.${ext}` : ext);
  return dir === root ? dir + last : `${dir}/${last}`;
}

function basename(path: string, suffix = ""): string {
  const { base } = parse(path);
  return suffix && base !== suffix && base.endsWith(suffix) ? base.slice(0, -suffix.length) : base;
}

/** Node's `path` as it is on Linux and macOS, with the vault as the working folder. */
export const nodePath: Loose = {
  ...{ sep: "/", delimiter: ":", isAbsolute, normalize, join, resolve, relative, parse, format, basename },
  dirname: (path: string) => parse(path).dir || ".",
  extname: (path: string) => parse(path).ext,
};
nodePath.posix = nodePath;
