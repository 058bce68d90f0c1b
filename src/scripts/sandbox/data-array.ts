import { isList, isRecord } from "../../base/json";
import { LACKING } from "./lacking";
import { unavailable } from "./unavailable";

type Key = (item: unknown) => unknown;

function plain(value: unknown): unknown {
  return isRecord(value) && typeof value.toString === "function" && "path" in value ? value.path : value;
}

function compare(one: unknown, other: unknown): number {
  const [first, second] = [plain(one), plain(other)];
  if (typeof first === "number" && typeof second === "number") return first - second;
  if (first == null || second == null) return Number(first != null) - Number(second != null);
  return JSON.stringify(first).localeCompare(JSON.stringify(second));
}

const itself: Key = (item) => item;

/** Dataview's `DataArray`: chainable, never changed in place, and `list.name` is the list of each item's `name`. */
export function dataArray(source: Iterable<unknown>): unknown[] {
  const items = [...source];
  const groups = (key: Key): unknown[][] => [
    ...Map.groupBy(items, (item) => JSON.stringify(plain(key(item)))).values(),
  ];
  const numbers = (): number[] => items.map(Number);
  const field = (name: string): unknown[] =>
    dataArray(
      items.flatMap((item) =>
        isRecord(item) && item[name] != null ? (isList(item[name]) ? [...item[name]] : [item[name]]) : [],
      ),
    );
  const where = (test: Key): unknown[] => dataArray(items.filter(test));
  const sort = (key: Key = itself, direction = "asc", comparator = compare): unknown[] =>
    dataArray(items.toSorted((one, other) => comparator(key(one), key(other)) * (direction === "desc" ? -1 : 1)));
  const methods: Record<string, unknown> = {
    values: items,
    where,
    filter: where,
    sort,
    to: field,
    map: (convert: Key) => dataArray(items.map(convert)),
    flatMap: (convert: Key) => dataArray(items.flatMap(convert)),
    slice: (start?: number, end?: number) => dataArray(items.slice(start, end)),
    limit: (count: number) => dataArray(items.slice(0, count)),
    concat: (more: Iterable<unknown>) => dataArray([...items, ...more]),
    distinct: (key: Key = itself) =>
      sortedBy(
        groups(key).map(([first]) => first),
        key,
      ),
    groupBy: (key: Key) =>
      sortedBy(
        groups(key).map((rows) => ({ key: key(rows[0]), rows: dataArray(rows) })),
        (group) => isRecord(group) && group.key,
      ),
    join: (separator = ", ") => items.map(String).join(separator),
    none: (test: Key) => !items.some(test),
    first: () => items[0],
    last: () => items.at(-1),
    sum: () => numbers().reduce((sum, number) => sum + number, 0),
    avg: () => numbers().reduce((sum, number) => sum + number, 0) / items.length,
    min: () => Math.min(...numbers()),
    max: () => Math.max(...numbers()),
    array: () => [...items],
    toJSON: () => items,
  };
  return new Proxy(items, {
    get(target, key): unknown {
      if (typeof key === "string" && Object.hasOwn(methods, key)) return methods[key];
      if (typeof key === "string" && LACKING.dataArray.includes(key)) return unavailable(`Dataview's ${key}`);
      return typeof key === "symbol" || key in target || key === "then" || /^\d+$/.test(key)
        ? Reflect.get(target, key)
        : field(key);
    },
  });
}

function sortedBy(items: unknown[], key: Key): unknown[] {
  return dataArray(items.toSorted((one, other) => compare(key(one), key(other))));
}
