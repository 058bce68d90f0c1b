export function needsObsidian(what: string): Error {
  return new Error(`${what} needs Obsidian itself, so Inlet cannot run it.`);
}

/** Keys that code, promises and JSON look for on any object, and whose absence is no error. */
const PROBES = new Set(["then", "toJSON", "default", "__esModule", "constructor"]);

/** An object whose missing members say by name that they need Obsidian, instead of being `undefined`. */
export function partial<T extends object>(name: string, members: T): T {
  return new Proxy(members, {
    get(target, key, receiver): unknown {
      if (typeof key === "symbol" || key in target || PROBES.has(key)) return Reflect.get(target, key, receiver);
      // Only a use fails, so that destructuring a member that is never called stays harmless.
      return unavailable(`${name}.${key}`);
    },
  });
}

export function unavailable(name: string): unknown {
  function fail(): never {
    throw needsObsidian(name);
  }
  return new Proxy(fail, {
    get: (target, key): unknown =>
      typeof key === "symbol" || key === "prototype" || PROBES.has(key)
        ? Reflect.get(target, key)
        : unavailable(`${name}.${key}`),
  });
}
