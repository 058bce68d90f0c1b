import { isList, isRecord } from "../../base/json";
import { formatDate, ISO_DAY } from "../../format/dates";
import { BLANK_OPTION } from "../protocol";
import { applyTemplate } from "./apply-template";
import { partial } from "./unavailable";
import { selectionOf } from "./workspace";
import type { Loose, World } from "./world";

type Labels = string[] | ((item: unknown, index: number, all: unknown[]) => string);

interface PickOptions {
  title?: string;
  custom?: boolean;
  several?: boolean;
  initial?: unknown[];
  /** The user can skip it, which gives `null` or no items. So does an empty list. */
  mayBeSkipped?: boolean;
}

/** Lets the user pick from items of any type. Only their labels leave the sandbox. */
export async function pick(
  world: World,
  labels: Labels,
  source: Iterable<unknown>,
  options: PickOptions,
): Promise<unknown> {
  const items = [...source];
  const title = typeof options.title === "string" ? options.title : "";
  if (items.length === 0 && !options.custom && !options.several) {
    const message = `There is nothing to pick from${title ? ` for “${title}”` : ""}.`;
    if (!options.mayBeSkipped) throw new Error(message);
    world.emptyPick = message;
    await world.call("notice", message);
    return null;
  }
  const areNames =
    items.every((item) => typeof item === "string" && item.trim() !== "") && new Set(items).size === items.length;
  const values = items.map((item, index) => (areNames ? String(item) : `#${index + 1}`));
  const shown = items.map((item, index) => ({
    value: values[index],
    label:
      String(typeof labels === "function" ? labels(item, index, items) : (labels[index] ?? item)).trim() ||
      BLANK_OPTION,
  }));
  const initial = values.filter((_, index) => options.initial?.includes(items[index]));
  // A list without a title is known by what it starts with.
  const placeholder = title
    ? undefined
    : `${shown
        .slice(0, 3)
        .map(({ label }) => label)
        .join(", ")}${shown.length > 3 ? ", …" : ""}`;
  const details = {
    options: shown,
    placeholder,
    custom: options.custom,
    mayBeSkipped: options.mayBeSkipped,
    value: options.several ? initial : initial[0],
  };
  const answer = await world.ask<string | string[] | null>(
    "prompt",
    options.several ? "several" : "one",
    title || "Choose",
    details,
  );
  if (answer === null) return options.several ? [] : null;
  const itemOf = (value: string): unknown => (values.includes(value) ? items[values.indexOf(value)] : value);
  return options.several ? [answer].flat().filter(Boolean).map(itemOf) : itemOf(String(answer));
}

function fieldValues(world: World, name: string, options: Loose = {}): Promise<string[]> {
  const all = (key: string, value: unknown): string[] =>
    [value ?? []].flat().map((each: unknown) => `${key}:${String(each)}`);
  const parts = [
    ...all("folder", options.folders ?? options.folder),
    ...all("tag", options.tags),
    ...all("inline-code-blocks", options.includeInlineCodeBlocks),
    `inline:${Boolean(options.includeInline)}`,
  ];
  return world.call("fieldValues", [name, ...parts].join("|"));
}

export function quickAddApi(world: World): Loose {
  const day = (format: string | undefined, days: number): string =>
    formatDate(new Date(), { format: format || ISO_DAY, days });
  const textPrompt = (kind: string) => (title: string, placeholder?: string, value?: string) =>
    world.ask("prompt", kind, title, { placeholder, value });
  return partial(
    "quickAddApi",
    {
      inputPrompt: textPrompt("text"),
      wideInputPrompt: textPrompt("wide"),
      datePrompt: (title: string, options: Loose = {}) =>
        world.ask("prompt", "date", title, { text: options.dateFormat, value: options.defaultValue }),
      async yesNoPrompt(title: string, text?: string) {
        return (
          (await world.ask("prompt", "one", title, { text, options: [{ value: "Yes" }, { value: "No" }] })) === "Yes"
        );
      },
      infoDialog: (title: string, text: unknown) =>
        world.ask("prompt", "info", title, { text: isList(text) ? text.join("\n") : text }),
      suggester: (labels: Labels, items: unknown[], title?: string, custom?: boolean) =>
        pick(world, labels, items, { title, custom }),
      checkboxPrompt: (items: string[], initial?: string[], title?: string) =>
        pick(world, items, items, { title, initial, several: true }),
      requestInputs: (inputs: unknown) => world.ask("requestInputs", inputs),
      executeChoice: (name: string, variables?: Loose) => world.call("executeChoice", name, variables),
      format: (text: string, variables?: unknown, clears = true) =>
        world.call("format", text, isRecord(variables) ? variables : {}, clears),
      applyTemplateToActiveFile: (path: string, options?: { mode?: string }) => applyTemplate(world, path, options),
      date: {
        now: (format?: string, offset?: number) => day(format, Number(offset) || 0),
        tomorrow: (format?: string) => day(format, 1),
        yesterday: (format?: string) => day(format, -1),
      },
      utility: {
        getClipboard: () => world.call("readClipboard"),
        setClipboard: (text: string) => world.call("writeClipboard", text),
        getSelection: () => selectionOf(world),
        getSelectedText: () => selectionOf(world),
      },
      fieldSuggestions: {
        getFieldValues: (name: string, options?: Loose) => fieldValues(world, name, options),
        // The index is always current, so there is no cache to clear.
        clearCache: () => undefined,
      },
    },
    ["ai"],
  );
}
