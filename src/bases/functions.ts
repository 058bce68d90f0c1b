import { isNumeral } from "../markdown/value-kinds";
import { durationOf } from "./operators";
import { dateOf, instant, is, linkOf, pathOf, type Result, textOfValue, type Value, type World } from "./values";

/** What a function knows besides its arguments. */
export interface Context {
  world: World;
  /** The path of the note that is being tested, from which a link is followed. */
  from: string;
}

/** The file that a path, a link or a file stands for, and null if there is none. */
export function fileOf(target: Value | undefined, { world, from }: Context): Result {
  if (target === null || is(target, "file")) return target;
  const link = typeof target === "string" ? linkOf(target, from) : target;
  if (!is(link, "link")) return undefined;
  const path = pathOf(link, world);
  return path === undefined ? null : world.file(path);
}

function extreme(pick: (...numbers: number[]) => number): (args: Value[]) => Result {
  return (args) => (args.length > 0 && args.every((each) => typeof each === "number") ? pick(...args) : undefined);
}

/** The global functions, but for `if`, which does not evaluate all its arguments. */
export const FUNCTIONS: Record<string, (args: Value[], context: Context) => Result> = {
  now: (_, { world }) => instant(world.now),
  today: (_, { world }) => ({ kind: "date", at: instant(world.now).at.startOf("day"), hasTime: false }),
  date: ([text]) => (text === null ? null : dateOf(text)),
  duration([text]) {
    const span = durationOf(text);
    return span && { kind: "duration", span };
  },
  list: ([value]) => (value === undefined || Array.isArray(value) ? value : value === null ? [] : [value]),
  file: ([target], context) => fileOf(target, context),
  link([target, shown], { from }) {
    if (target === null) return null;
    const link = is(target, "file")
      ? linkOf(target.path, from)
      : typeof target === "string"
        ? linkOf(target, from)
        : target;
    if (!is(link, "link")) return undefined;
    return shown === undefined ? link : { ...link, display: textOfValue(shown) };
  },
  number([value]) {
    if (is(value, "date")) return value.at.valueOf();
    if (typeof value === "string") return isNumeral(value.trim()) ? Number(value) : undefined;
    return typeof value === "number" || typeof value === "boolean" ? Number(value) : undefined;
  },
  min: extreme(Math.min),
  max: extreme(Math.max),
};
