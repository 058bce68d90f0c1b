import moment from "moment";
import { stringify } from "yaml";
import { isList, isRecord } from "../../base/json";
import { tidyPath } from "../../base/paths";
import { findFrontMatter, parseYaml } from "../../markdown/front-matter";
import { parseLink } from "../../markdown/links";

import { metadataCache } from "./metadata";
import type { Network } from "./network";
import { pluginsApi } from "./plugins";
import { usedMissing, partial } from "./unavailable";
import { fileManagerApi, vaultApi } from "./vault";
import { workspaceApi } from "./workspace";
import { type Loose, TAbstractFile, TFile, TFolder, type World } from "./world";

export function appApi(world: World): Loose & { plugins: { plugins: Record<string, Loose> } } {
  const plugins = pluginsApi(world, (): Loose => app);
  const app = partial("app", {
    vault: partial("app.vault", vaultApi(world)),
    metadataCache: partial("app.metadataCache", metadataCache(world)),
    fileManager: partial("app.fileManager", fileManagerApi(world)),
    workspace: partial("app.workspace", workspaceApi(world)),
    plugins: { plugins, getPlugin: (id: string) => plugins[id], enabledPlugins: new Set(Object.keys(plugins)) },
    isMobile: false,
    commands: partial("app.commands", {
      executeCommandById(id: string) {
        throw usedMissing(`The command ${id}`);
      },
    }),
  });
  return app;
}

/** Shown to the user once the run is saved. */
export function noticeClass(world: World): new (message: unknown) => object {
  return class Notice {
    constructor(message: unknown) {
      this.setMessage(message);
    }

    setMessage(message: unknown): this {
      if (world.last) void world.call("notice", String(message));
      return this;
    }

    hide(): this {
      return this;
    }
  };
}

/** What `require("obsidian")` gives. */
export function obsidianModule(world: World, network: Network): Loose {
  return partial("obsidian", {
    ...network,
    TAbstractFile,
    TFile,
    TFolder,
    moment,
    parseYaml,
    Notice: noticeClass(world),
    MarkdownView: class MarkdownView {},
    Platform: { isDesktop: true, isMobile: false, isDesktopApp: false, isMobileApp: false },
    normalizePath: (path: string) => tidyPath(path.replaceAll("\u00A0", " ")).normalize("NFC") || "/",
    stringifyYaml: (value: unknown) => stringify(value, { lineWidth: 0 }),
    getLinkpath: (link: string) => parseLink(link).name,
    getAllTags: (cache: Loose | null) =>
      isList(cache?.tags) ? cache.tags.map((each) => isRecord(each) && each.tag) : [],
    getFrontMatterInfo(text: string) {
      const { start = 0, end = 0, bodyStart = 0 } = findFrontMatter(text) ?? {};
      return {
        exists: bodyStart > 0,
        frontmatter: text.slice(start, end),
        from: start,
        to: end,
        contentStart: bodyStart,
      };
    },
  });
}

/** The helpers that Obsidian adds to the built-in types, which scripts use without knowing. */
export function extendBuiltIns(): void {
  const add = (target: object, members: Record<string, unknown>): void => {
    for (const [name, value] of Object.entries(members))
      Object.defineProperty(target, name, { value, configurable: true, writable: true });
  };
  add(String.prototype, {
    contains(this: string, part: string) {
      return this.includes(part);
    },
  });
  add(Array.prototype, {
    contains(this: unknown[], item: unknown) {
      return this.includes(item);
    },
    first(this: unknown[]) {
      return this[0];
    },
    last(this: unknown[]) {
      return this.at(-1);
    },
    unique(this: unknown[]) {
      return [...new Set(this)];
    },
    remove(this: unknown[], item: unknown) {
      while (this.includes(item)) this.splice(this.indexOf(item), 1);
    },
  });
}
