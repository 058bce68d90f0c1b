import { isRecord } from "../../base/json";
import { folderOf, joinPath, nameOf, tidyPath, titleOf } from "../../base/paths";
import { formatDate, templaterDates } from "../../format/dates";
import { tryProperties } from "../../markdown/front-matter";
import { readNoteFacts } from "../../markdown/note-facts";
import { CURSOR_MARK, decorationNotice, type TemplateTask } from "../protocol";
import { findLinked } from "./metadata";
import type { Network } from "./network";
import { pick } from "./quickadd";
import { partial } from "./unavailable";
import { editorApi } from "./workspace";
import { type Loose, pathOf, TFile, type World } from "./world";

/** The note that a `tp` object is about. */
export type TemplateTarget = Pick<
  TemplateTask,
  "path" | "template" | "content" | "draft" | "modified" | "selection" | "runMode"
>;

export interface TemplaterParts {
  app: Loose;
  obsidian: Loose;
  network: Network;
  user: Loose;
}

/** The `tp` objects that have included a template, which gets the same one. */
const includers: Loose[] = [];

/** What an included template's tags can read of `tp` without any code running. */
function describeIncluder(tp: Loose): Loose {
  const { title, content, tags } = tp.file as Loose;
  return { id: includers.push(tp) - 1, title, content, tags, frontmatter: tp.frontmatter };
}

function webApi(world: World, network: Network): Loose {
  const leftOut = (name: string) => () => world.call("notice", decorationNotice(name)).then(() => "");
  const web = {
    daily_quote: leftOut("web.daily_quote"),
    random_picture: leftOut("web.random_picture"),
    async request(address: string, path = "") {
      const { json } = await network.requestUrl(address);
      return path
        .split(".")
        .reduce(
          (value, key) => (key && (isRecord(value) || Array.isArray(value)) ? (value as Loose)[key] : value),
          json,
        );
    },
  };
  return partial("tp.web", web, []);
}

/** The `tp` of the including template. Only its lines to the network are the included one's own. */
export function includedApi(world: World, includer: number | undefined, parts: TemplaterParts): Loose | undefined {
  const shared = includer === undefined ? undefined : includers[includer];
  const own: Loose = { web: webApi(world, parts.network), obsidian: parts.obsidian };
  return (
    shared && new Proxy(shared, { get: (tp, key): unknown => Reflect.get(Object.hasOwn(own, key) ? own : tp, key) })
  );
}

function fileApi(world: World, task: TemplateTarget, file: TFile, tp: () => Loose): Loose {
  const date = (format = "YYYY-MM-DD HH:mm"): string => formatDate(new Date(task.modified), { format });
  const move = async (path: string, moved = file): Promise<string> => {
    // Often the name is an answer that is still blank, and the preview must get to the questions after it.
    if (/(^|\/)\s*$/.test(path)) await world.call("refuse", "The note needs a name.");
    else await world.move(moved, `${tidyPath(path)}.${moved.extension}`);
    return "";
  };
  return {
    title: titleOf(task.path),
    content: task.content,
    tags: readNoteFacts(task.content || task.draft).tags.map((tag) => `#${tag}`),
    creation_date: date,
    last_modified_date: date,
    folder: (whole = false) => (whole ? folderOf(file.path) || "/" : nameOf(folderOf(file.path))),
    path: () => file.path,
    selection: () => task.selection,
    cursor: (order = 0) => `${CURSOR_MARK}${order}${CURSOR_MARK}`,
    cursor_append(text: string) {
      editorApi(world).replaceSelection(text);
      return "";
    },
    exists: (path: string) => world.callInOrder("exists", path),
    find_tfile: (name: string) => findLinked(world, name),
    include: (link: unknown) => world.call("include", pathOf(link), file.path, describeIncluder(tp())),
    move,
    rename(title: string) {
      if (/[\\/]/.test(title))
        throw new Error("A new title cannot hold a slash. Use tp.file.move to change the folder.");
      return move(`${folderOf(file.path)}/${title}`);
    },
    async create_new(template: unknown, name = "Untitled", open = false, folder: unknown = "") {
      if (template === null || template === undefined) throw new Error("The template for the new note was not found.");
      const stem = joinPath(tidyPath(pathOf(folder || world.newNoteFolder())), name || "Untitled");
      const extension = (template instanceof TFile && template.extension) || "md";
      let wanted = `${stem}.${extension}`;
      for (let count = 1; await world.callInOrder("exists", wanted); count++) wanted = `${stem} ${count}.${extension}`;
      const [text, origin] = template instanceof TFile ? ["", template.path] : [template];
      const path = await world.call<string>("createFromTemplate", wanted, text, origin);
      if (open) await world.callInOrder("open", path);
      return world.file(path);
    },
  };
}

/** The `tp` object of one template. */
export function templaterApi(world: World, task: TemplateTarget, parts: TemplaterParts): Loose {
  const file = task.path ? world.file(task.path) : new TFile("Untitled.md");
  type Labels = Parameters<typeof pick>[1];
  const tp: Loose = {
    app: parts.app,
    obsidian: parts.obsidian,
    user: parts.user,
    date: templaterDates(new Date(world.last?.now ?? Date.now())),
    file: partial(
      "tp.file",
      fileApi(world, task, file, () => tp),
      [],
    ),
    frontmatter: tryProperties(task.content || task.draft) ?? {},
    config: {
      target_file: file,
      template_file: task.template ? world.file(task.template) : undefined,
      active_file: world.currentFile(),
      run_mode: task.runMode ?? (task.content ? 1 : 0),
    },
    hooks: { on_all_templates_executed: (hook: () => unknown) => void world.hooks.push(hook) },
    web: webApi(world, parts.network),
    system: {
      clipboard: () => world.call("readClipboard"),
      prompt: (title?: string, value?: string, throws?: boolean, multiline?: boolean) =>
        world.ask("prompt", multiline ? "wide" : "text", title, { value, mayBeSkipped: !throws }),
      suggester: (
        labels: Labels,
        items: unknown[],
        throws?: boolean,
        title?: string,
        _limit?: number,
        initial?: unknown,
      ) => pick(world, labels, items, { title, initial: [initial], mayBeSkipped: !throws }),
      multi_suggester: (
        labels: Labels,
        items: unknown[],
        throws?: boolean,
        title?: string,
        _limit?: number,
        initial?: unknown[],
      ) => pick(world, labels, items, { title, initial, several: true, mayBeSkipped: !throws }),
    },
  };
  return tp;
}
