import { LACKING } from "./lacking";
import { unavailable } from "./unavailable";

function add(target: object, members: Record<string, unknown>): void {
  for (const [name, value] of Object.entries(members))
    Object.defineProperty(target, name, { value, configurable: true, writable: true });
}

/** The helpers that Obsidian adds to the built-in types, which scripts use without knowing. */
export function extendBuiltIns(): void {
  add(String.prototype, {
    contains(this: string, part: string) {
      return this.includes(part);
    },
    format(this: string, ...values: string[]) {
      return this.replace(/{(\d+)}/g, (place, index: string) => values[Number(index)] ?? place);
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
    shuffle(this: unknown[]) {
      for (let index = this.length - 1; index > 0; index--) {
        const other = Math.floor(Math.random() * (index + 1));
        [this[index], this[other]] = [this[other], this[index]];
      }
      return this;
    },
  });
  add(Array, { combine: (lists: unknown[][]) => lists.flat() });
  add(Object, {
    isEmpty: (object: object) => Object.keys(object).length === 0,
    each: (object: object, visit: (value: unknown, key: string) => unknown, self?: unknown) =>
      Object.entries(object).every(([key, value]) => visit.call(self, value, key) !== false),
  });
  add(Math, {
    clamp: (value: number, least: number, most: number) => Math.min(Math.max(value, least), most),
    square: (value: number) => value * value,
  });
  add(String, { isString: (value: unknown) => typeof value === "string" });
  add(Number, { isNumber: (value: unknown) => typeof value === "number" && !Number.isNaN(value) });
  add(globalThis, {
    ...Object.fromEntries(LACKING.globals.map((name) => [name, unavailable(name)])),
    activeWindow: globalThis,
    isBoolean: (value: unknown) => typeof value === "boolean",
    nextFrame: () => new Promise((resolve) => setTimeout(resolve)),
  });
}
