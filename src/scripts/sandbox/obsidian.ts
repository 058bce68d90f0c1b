import moment from "moment";
import { executeCommand } from "./commands";
import { HELPERS } from "./helpers";
import { LACKING } from "./lacking";
import { metadataCache } from "./metadata";
import { type Network, networkFor } from "./network";
import { corePluginsApi, pluginsApi } from "./plugins";
import { partial, unavailable } from "./unavailable";
import { fileManagerApi, vaultApi } from "./vault";
import { MarkdownView, workspaceApi } from "./workspace";
import { type Loose, TAbstractFile, TFile, TFolder, type World } from "./world";

export { extendBuiltIns } from "./built-ins";

export function appApi(world: World): Loose & { plugins: { plugins: Record<string, Loose> } } {
  const plugins = pluginsApi(world, () => ({ app, obsidian: obsidianModule(world, networkFor(world, "")) }));
  const registry = { plugins, getPlugin: (id: string) => plugins[id], enabledPlugins: new Set(Object.keys(plugins)) };
  const members = {
    vault: partial("app.vault", vaultApi(world), LACKING.vault),
    metadataCache: partial("app.metadataCache", metadataCache(world), LACKING.metadataCache),
    fileManager: partial("app.fileManager", fileManagerApi(world), LACKING.fileManager),
    workspace: partial("app.workspace", workspaceApi(world), LACKING.workspace),
    plugins: partial("app.plugins", registry, LACKING.plugins),
    internalPlugins: corePluginsApi(world),
    isMobile: false,
    commands: partial(
      "app.commands",
      {
        executeCommandById: (id: string) => executeCommand(world, id),
      },
      LACKING.commands,
    ),
  };
  const app: ReturnType<typeof appApi> = partial("app", members, LACKING.app);
  Object.defineProperty(TAbstractFile.prototype, "vault", { value: members.vault, configurable: true });
  return app;
}

/** Shown to the user once the run is saved. */
export function noticeClass(world: World): new (message: unknown) => object {
  return class Notice {
    constructor(message: unknown) {
      for (const key of ["noticeEl", "messageEl", "containerEl"])
        Object.defineProperty(this, key, { value: unavailable(`Notice.${key}`) });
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
  const classes = { TAbstractFile, TFile, TFolder, MarkdownView, Notice: noticeClass(world) };
  const getLanguage = (): string => world.last?.dateRules.locale ?? "en";
  return partial("obsidian", { ...HELPERS, ...network, ...classes, moment, getLanguage }, LACKING.module);
}
