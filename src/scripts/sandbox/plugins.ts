import moment from "moment";
import { readDate } from "../../format/date-words";
import { isDayFirst } from "../../format/dates";
import { dataviewApi } from "./dataview";
import { LACKING } from "./lacking";
import { metaEditApi } from "./metaedit";
import { networkFor } from "./network";
import { quickAddApi } from "./quickadd";
import { templaterApi } from "./templater";
import { partial, unavailable } from "./unavailable";
import { selectionOf } from "./workspace";
import type { Loose, World } from "./world";

/** The `app` and the `obsidian` module, which are made after the plugins. */
type Host = () => { app: Loose; obsidian: Loose };

/** The Natural Language Dates plugin, with its default format. */
function datesPlugin(world: World): Loose {
  const format = "YYYY-MM-DD";
  const getParsedDate = (text: string): Date | undefined =>
    readDate(text, {
      now: new Date(),
      aliases: {},
      locale: world.last?.dateRules.locale ?? "en",
      dayFirst: isDayFirst(navigator.language),
    });
  const parse = (text: string, wanted = format): Loose => {
    const date = getParsedDate(text);
    const parsed = date ? moment(date) : moment.invalid();
    return { date, moment: parsed, formattedString: parsed.format(wanted) };
  };
  return partial(
    "nldates-obsidian",
    {
      parse,
      parseDate: (text: string) => parse(text),
      parser: { getParsedDate },
      settings: { format },
    },
    LACKING.dates,
  );
}

/** The Tasks plugin, whose dialog is a task's fields on the form. */
function tasksPlugin(world: World): Loose {
  const apiV1 = {
    createTaskLineModal: () => world.ask("taskLine", ""),
    editTaskLineModal: (line?: string) => world.ask("taskLine", line ?? ""),
    executeToggleTaskDoneCommand: unavailable("Ticking a task off with the Tasks plugin"),
  };
  return partial("obsidian-tasks-plugin", { apiV1 }, LACKING.tasksPlugin);
}

/** Inline scripts borrow Templater's `tp`, mostly for its prompts. It is about the current note. */
function templaterPlugin(world: World, host: Host): Loose {
  const templater = {
    get current_functions_object() {
      const { currentPath: path = "", editor, now: modified = 0 } = world.last ?? {};
      const target = {
        path,
        template: undefined,
        content: editor?.text ?? "",
        draft: "",
        modified,
        selection: selectionOf(world),
      };
      return templaterApi(world, target, {
        ...host(),
        network: networkFor(world, ""),
        user: partial("tp.user", {}),
      });
    },
    create_new_note_from_template(template: unknown, folder?: unknown, name?: string, open = true) {
      const file = templater.current_functions_object.file as { create_new: (...args: unknown[]) => unknown };
      return file.create_new(template, name, open, folder);
    },
  };
  return partial(
    "templater-obsidian",
    { templater: partial("templater", templater, LACKING.templater) },
    LACKING.templaterPlugin,
  );
}

/** Of Obsidian's own plugins, only the settings of the daily notes can be read. */
export function corePluginsApi(world: World): Loose {
  const instance = partial("daily-notes", {
    get options() {
      return { ...world.last?.dailyNotes };
    },
  });
  const daily = partial("daily-notes", { enabled: true, instance });
  const other = (id: string): unknown => unavailable(`The core plugin ${id}`);
  return partial("app.internalPlugins", {
    plugins: partial("app.internalPlugins.plugins", { "daily-notes": daily }),
    getPluginById: (id: string) => (id === "daily-notes" ? daily : other(id)),
    getEnabledPluginById: (id: string) => (id === "daily-notes" ? instance : other(id)),
  });
}

/** The plugins that Inlet stands in for. Any other is `undefined`, so that a script's own fallback can work. */
export function pluginsApi(world: World, host: Host): Record<string, Loose> {
  const known: Record<string, Loose> = {
    dataview: partial("dataview", { api: dataviewApi(world) }, LACKING.dataviewPlugin),
    metaedit: partial("metaedit", { api: metaEditApi(world) }, LACKING.metaEditPlugin),
    quickadd: partial("quickadd", { api: quickAddApi(world) }, LACKING.quickAdd),
    "nldates-obsidian": datesPlugin(world),
    "obsidian-tasks-plugin": tasksPlugin(world),
    "templater-obsidian": templaterPlugin(world, host),
  };
  return new Proxy(known, {
    get(target, id): unknown {
      if (typeof id === "string" && !(id in target)) world.missingPlugin = id;
      return Reflect.get(target, id);
    },
  });
}
