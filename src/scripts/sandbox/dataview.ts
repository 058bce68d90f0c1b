import { isList } from "../../base/json";
import { ancestorsOf, folderOf, isWithin, titleOf } from "../../base/paths";
import { parseLink } from "../../markdown/links";
import { isWikilink } from "../../markdown/value-kinds";
import { dataArray } from "./data-array";
import { LACKING } from "./lacking";
import { findLinked, linkGraph } from "./metadata";
import { frontMatterOf, referencesOf, typedValue } from "./note-cache";
import { partial, usedMissing, withMissing } from "./unavailable";
import type { Loose, TFile, World } from "./world";

type Test = (file: TFile) => boolean;

function link(path: string, display?: string): Loose {
  const markdown = (): string => `[[${path}|${display ?? titleOf(path)}]]`;
  return {
    path,
    display,
    type: "file",
    embed: false,
    fileName: () => titleOf(path),
    markdown,
    toString: markdown,
    toJSON: markdown,
  };
}

/** Reads a source such as `#book and -"Archive"`. */
function parseSource(source: string): Test {
  const tokens: string[] = source.match(/"[^"]*"|\[\[.*?]]|[()!-]|[^\s()]+/g) ?? [];
  const operand = (): Test => {
    const token = tokens.shift() ?? "";
    if (token === "-" || token === "!") {
      const inner = operand();
      return (file) => !inner(file);
    }
    if (token === "(") {
      const inner = expression();
      tokens.shift();
      return inner;
    }
    if (token.startsWith("#"))
      return ({ info }) => info.facts?.tags.some((tag) => isWithin(tag, token.slice(1))) ?? false;
    if (!token.startsWith('"')) throw usedMissing(`The Dataview source ${token}`);
    const path = token.slice(1, -1).replace(/\/$/, "");
    return (file) => isWithin(file.path, path) || file.path === `${path}.md`;
  };
  const expression = (): Test => {
    let test = operand();
    while (/^(and|or|&|\|)$/i.test(tokens[0] ?? "")) {
      const [isAnd, left, right] = [/^(and|&)$/i.test(tokens.shift() ?? ""), test, operand()];
      test = (file) => (isAnd ? left(file) && right(file) : left(file) || right(file));
    }
    return test;
  };
  return tokens.length > 0 ? expression() : () => true;
}

function pageOf(world: World, file: TFile): Loose {
  const { facts } = file.info;
  const withLinks = (value: unknown): unknown => {
    if (isList(value)) return value.map(withLinks);
    if (typeof value !== "string" || !isWikilink(value)) return value;
    const { name } = parseLink(value);
    const lazy = link(name, /\|(.*)]]$/.exec(value)?.[1]);
    return Object.defineProperty(lazy, "path", {
      enumerable: true,
      get: () => findLinked(world, name, file.path)?.path ?? name,
    });
  };
  const frontmatter = frontMatterOf(file) ?? {};
  const fields = new Map(Object.entries(frontmatter));
  for (const field of facts?.fields.filter(({ from }) => from === "inline") ?? []) {
    const known = fields.has(field.name) ? [fields.get(field.name)].flat() : undefined;
    fields.set(field.name, known || field.listed ? [...(known ?? []), typedValue(field)] : typedValue(field));
  }
  const page: Loose = {};
  for (const [name, value] of fields) page[name] = page[name.toLowerCase().replace(/\s+/g, "-")] = withLinks(value);
  const tags = facts?.tags ?? [];
  const tasks = facts?.tasks.map((task) => ({
    status: task[0],
    checked: task[0] !== " ",
    completed: /^x/i.test(task),
    text: task.slice(1),
    path: file.path,
  }));
  const about = {
    name: file.basename,
    path: file.path,
    folder: folderOf(file.path),
    ext: file.extension,
    link: link(file.path),
    size: file.stat.size,
    mtime: file.stat.mtime,
    ctime: file.stat.ctime,
    frontmatter,
    aliases: dataArray(facts?.aliases ?? []),
    etags: dataArray(tags.map((tag) => `#${tag}`)),
    tags: dataArray(new Set(tags.flatMap((tag) => [...ancestorsOf(tag), tag]).map((tag) => `#${tag}`))),
    tasks: dataArray(tasks ?? []),
  };
  const linksTo = (paths: Iterable<string>): unknown[] => dataArray([...new Set(paths)].map((path) => link(path)));
  const targetOf = (to: string): string => findLinked(world, to, file.path)?.path ?? parseLink(to).name;
  Object.defineProperties(about, {
    outlinks: { get: () => linksTo(referencesOf(file).map((each) => targetOf(each.link))) },
    inlinks: { get: () => linksTo(linkGraph(world).backlinks.get(file.path)?.keys() ?? []) },
  });
  const isDated = fields.has("date") || /\d{4}-?\d\d-?\d\d/.test(file.basename);
  for (const key of ["cday", "mday", "lists", "starred", ...(isDated ? ["day"] : [])])
    withMissing(`Dataview's file.${key}`, about, [key]);
  return Object.assign(page, { file: about });
}

export function dataviewApi(world: World): Loose {
  const notes = (source = ""): TFile[] =>
    world
      .files()
      .filter(({ info }) => info.facts)
      .filter(parseSource(source));
  return partial(
    "dataview",
    {
      pages: (source?: string) => dataArray(notes(source).map((file) => pageOf(world, file))),
      pagePaths: (source?: string) => dataArray(notes(source).map(({ path }) => path)),
      page(target: string | { path: string }, from?: string) {
        const file = findLinked(world, typeof target === "string" ? target : target.path, from);
        return file ? pageOf(world, file) : undefined;
      },
      array: (value: unknown) => dataArray(isList(value) ? value : [value]),
      isArray: isList,
      fileLink: (path: string, _embed?: boolean, display?: string) => link(path, display),
    },
    LACKING.dataview,
  );
}
