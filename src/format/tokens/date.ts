import { quoted, Refusal } from "../../base/refusal";
import { formatDate, ISO_DAY, type Snap } from "../dates";
import type { Input } from "../input";
import { checkNotReserved } from "../input-keys";
import { slotOf } from "../pieces";
import type { AskToken, TokenBody } from "../tree";
import { LABEL_HELP, type OptionHelp, unknownOptions } from "./option-help";
import { readSnap, TokenOptions } from "./options";

export const DATE_OPTIONS: OptionHelp = [
  ["startof:${week}", "The first day of its week, month, quarter or year"],
  ["endof:${month}", "The last day of its week, month, quarter or year"],
];

export const ASKED_DATE_OPTIONS: OptionHelp = [
  ...LABEL_HELP,
  ["default:${today}", "The date that it starts with"],
  ["time", "Ask for a time too"],
  ["datetime", "The same as time"],
  ["type:datetime", "The same as time"],
  ...DATE_OPTIONS,
];

export function dateToken(format: string, days = 0, snap?: Snap): TokenBody {
  const textAt = (now: Date): string => formatDate(now, { format, days, snap });
  return { kind: "date", format, textAt, value: ({ now }) => slotOf(textAt(now), "computed") };
}

export function parseDate(interior: string): TokenBody | undefined {
  const match = /^(?::([^+]*?))?(\+-?\d+)?(\|(?:start|end)of:[a-z]+)?$/i.exec(interior);
  if (!match) return undefined;
  const [, format = "", days = "+0", snap = ""] = match;
  return dateToken(
    format.trim() ? format : ISO_DAY,
    Number(days.slice(1)),
    readSnap(new TokenOptions(snap.split("|"))),
  );
}

export function parseTime(interior: string): TokenBody | undefined {
  if (/^(:\s*)?$/.test(interior)) return dateToken("HH:mm");
  return interior.startsWith(":") && !interior.includes("+") ? dateToken(interior.slice(1)) : undefined;
}

export function parseAskedDate(interior: string, warnings: string[]): AskToken {
  const [head = "", ...parts] = interior.split("|");
  const [before = "", ...after] = head.split(",");
  const name = before.trim();
  if (!name) throw new Refusal("It needs a name after the colon.");
  checkNotReserved(name);
  const options = new TokenOptions(parts);
  warnings.push(...unknownOptions(options, ASKED_DATE_OPTIONS, options.get("default") === undefined));
  const withTime = options.flag("time") || options.flag("datetime") || /^datetime$/i.test(options.get("type") ?? "");
  const dateFormat = after.join(",").trim() || (withTime ? `${ISO_DAY} HH:mm` : ISO_DAY);
  const rest = options.rest(["optional", "time", "datetime", "type", "startof", "endof", "label"]);
  const input: Input = {
    key: name,
    label: options.get("label") ?? name,
    widget: "date",
    default: options.get("default") ?? (rest || undefined),
    optional: options.flag("optional"),
    dateFormat,
    withTime,
  };
  if (!input.optional) input.required = `${quoted(input.label)} needs a date.`;
  return { kind: "ask", input, output: { dateFormat, snap: readSnap(options) } };
}
