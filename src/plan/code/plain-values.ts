import { isRecord, type Json, own, textOf } from "../../base/json";
import { folderOf, nameOf, titleOf } from "../../base/paths";
import type { Stage } from "../../form/stages";
import { formatDate, templaterDates } from "../../format/dates";
import type { Facts } from "../../format/expressions/compile";
import { CLIPBOARD_INPUT, type Input } from "../../format/input";
import { type Slot, slotOf } from "../../format/pieces";
import type { PlainCall } from "../../format/plain-calls";
import { tryProperties } from "../../markdown/front-matter";
import { readNoteFacts } from "../../markdown/note-facts";
import { BLANK_OPTION, decorationNotice } from "../../scripts/protocol";
import type { Target, Uses } from "../run";
import type { TagTarget } from "./tag-target";

export type MakesPlainValues = Uses<"questions" | "files" | "now" | "selection" | "report">;

/** The form's input for a literal prompt or suggester. `position` gives those without a title their keys. */
export function inputOfCall({ name, args }: PlainCall, position: number): Input | undefined {
  if (name === "system.clipboard") return CLIPBOARD_INPUT;
  if (name === "system.prompt") {
    const label = textOf(args[0]).trim();
    const alias = label || `Prompt ${position}`;
    return {
      key: `tp:${alias}`,
      aliases: [alias],
      label: label || "Text",
      isNameless: !label,
      distinction: "",
      widget: args[3] ? "textarea" : "text",
      default: textOf(args[1]) || undefined,
    };
  }
  if (!name.endsWith("suggester")) return undefined;
  const [texts, items, , title, , initial] = args;
  const label = textOf(title).trim();
  const alias = label || `Choice ${position}`;
  const labels = (Array.isArray(texts) ? texts : Array.isArray(items) ? items : []).map(textOf);
  const options = (Array.isArray(items) ? items : []).map((item, index) => ({
    value: textOf(item),
    label: (labels[index] ?? textOf(item)).trim() ? labels[index] : BLANK_OPTION,
  }));
  const multi = name === "system.multi_suggester";
  const fallback = multi ? [initial ?? []].flat().map(textOf) : textOf(initial) || options[0]?.value;
  return {
    key: `tp:${alias}:${textOf(items)}`,
    aliases: [alias],
    label: label || (multi ? "Pick any" : "Pick one"),
    isNameless: !label,
    distinction: labels.slice(0, 2).join(", "),
    widget: "pick",
    options,
    multi,
    default: fallback,
  };
}

function dateValue(now: Date, name: string, args: PlainCall["args"]): string {
  const [format, reference, referenceFormat] = [args[0], args[2], args[3]].map((arg) =>
    arg === undefined ? arg : textOf(arg),
  );
  const dates = templaterDates(now);
  if (name === "date.tomorrow") return dates.tomorrow(format);
  if (name === "date.yesterday") return dates.yesterday(format);
  if (name === "date.weekday") return dates.weekday(format, Number(args[1] ?? 0), reference, referenceFormat);
  return dates.now(format, typeof args[1] === "number" ? args[1] : textOf(args[1]), reference, referenceFormat);
}

/** A browser cannot see when a file was created, so both dates are its last change, or now for a new note. */
export async function fileDate(run: Uses<"files" | "now">, path: string): Promise<Date> {
  return new Date((await run.files.reader.open(path))?.lastModified ?? run.now);
}

function folderName({ folder, path = "" }: Target, whole: boolean): string {
  const place = folder ?? folderOf(path);
  return whole ? place || "/" : nameOf(place);
}

/** The facts, and the one that only a plain call may read. */
export type NoteFacts = Facts & { content: string };

/** `draft` is the text being rendered, whose front matter a new note will have. */
export async function factsOf(run: MakesPlainValues, target: TagTarget, draft: () => string): Promise<NoteFacts> {
  const { path = "", includer } = target;
  const [text, modified] = path ? await Promise.all([run.files.text(path), fileDate(run, path)]) : ["", run.now];
  return {
    ...{ now: run.now, path, title: includer?.title ?? titleOf(path), content: includer?.content ?? text ?? "" },
    folder: (whole) => folderName(target, whole),
    fileDate: (format = "YYYY-MM-DD HH:mm") => formatDate(modified, { format }),
    tags: () => includer?.tags.slice() ?? readNoteFacts(text || draft()).tags.map((tag) => `#${tag}`),
    frontmatter: () => (includer ? structuredClone(includer.frontmatter) : (tryProperties(text || draft()) ?? {})),
    selection() {
      run.report.usesSharedText = true;
      return run.selection;
    },
  };
}

/** The answer to a tag that is nothing but a question. */
export async function answerValue(run: Uses<"questions">, input: Input, stage: Stage): Promise<Slot> {
  const { value, key } = await run.questions.answer(input, stage);
  return { ...slotOf(value, "answer"), key, mayBeQuoted: input.options?.some((option) => option.value === value) };
}

/** The value of a plain call that asks nothing. */
export function plainValue(run: Uses<"report">, { name, args }: PlainCall, facts: NoteFacts): Slot {
  if (name.startsWith("web.")) {
    run.report.notice(decorationNotice(name));
    return slotOf("", "computed");
  }
  if (name.startsWith("date.")) return slotOf(dateValue(facts.now, name, args), "computed");
  switch (name) {
    case "file.title":
      return slotOf(facts.title, "name");
    case "file.folder":
      return slotOf(facts.folder(Boolean(args[0])), "name");
    case "file.path":
      return slotOf(facts.path, "name");
    case "file.cursor":
      return { ...slotOf("", "computed"), cursor: Number(args[0] ?? 0) };
    case "file.selection":
      return slotOf(facts.selection(), "answer");
    case "file.content":
      return slotOf(facts.content, "computed");
    case "file.tags":
      return slotOf(facts.tags().join(","), "computed");
    case "frontmatter": {
      const step = (value: Json | undefined, key: Json | undefined): Json | undefined =>
        Array.isArray(value) ? value[Number(key)] : isRecord(value) ? own(value, textOf(key)) : undefined;
      return slotOf(args.reduce(step, facts.frontmatter()) ?? "", "name");
    }
    default:
      return slotOf(facts.fileDate(textOf(args[0]) || undefined), "computed");
  }
}
