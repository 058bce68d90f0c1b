import moment from "moment";
import { readDate } from "../../format/date-words";
import { isDayFirst } from "../../format/dates";
import { dataviewApi } from "./dataview";
import { networkFor } from "./network";
import { quickAddApi } from "./quickadd";
import { templaterApi } from "./templater";
import { partial } from "./unavailable";
import { selectionOf } from "./workspace";
import type { Loose, World } from "./world";

/** The Natural Language Dates plugin, with its default format. */
function datesPlugin(world: World): Loose {
  const format = "YYYY-MM-DD";
  const getParsedDate = (text: string): Date | undefined =>
    readDate(text, {
      now: new Date(),
      aliases: {},
      locale: world.last?.locale ?? "en",
      dayFirst: isDayFirst(navigator.language),
    });
  const parse = (text: string, wanted = format): Loose => {
    const date = getParsedDate(text);
    const parsed = date ? moment(date) : moment.invalid();
    return { date, moment: parsed, formattedString: parsed.format(wanted) };
  };
  return partial("nldates-obsidian", {
    parse,
    parseDate: (text: string) => parse(text),
    parser: { getParsedDate },
    settings: { format },
  });
}

/** Inline scripts borrow Templater's `tp`, mostly for its prompts. It is about the current note. */
function templaterPlugin(world: World, app: () => Loose): Loose {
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
        app: app(),
        network: networkFor(world, ""),
        obsidian: partial("tp.obsidian", {}),
        user: partial("tp.user", {}),
      });
    },
  };
  return partial("templater-obsidian", { templater: partial("templater", templater) });
}

/** The plugins that Inlet stands in for. Any other is `undefined`, so that a script's own fallback can work. */
export function pluginsApi(world: World, app: () => Loose): Record<string, Loose> {
  const known: Record<string, Loose> = {
    dataview: { api: dataviewApi(world) },
    quickadd: { api: quickAddApi(world) },
    "nldates-obsidian": datesPlugin(world),
    "templater-obsidian": templaterPlugin(world, app),
  };
  return new Proxy(known, {
    get(target, id): unknown {
      if (typeof id === "string" && !(id in target)) world.missingPlugin = id;
      return Reflect.get(target, id);
    },
  });
}
