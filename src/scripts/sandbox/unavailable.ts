export function needsObsidian(what: string): Error {
  return new Error(`${what} needs Obsidian itself, so Inlet cannot run it.`);
}

let firstMissing: Error | undefined;

/** As `needsObsidian`, for a use that Obsidian would have answered. Catching it gives a wrong result, so the run ends. */
export function usedMissing(what: string): Error {
  return (firstMissing ??= needsObsidian(what));
}

export function throwIfMissingWasUsed(): void {
  if (firstMissing) throw firstMissing;
}

/** Keys that code, promises and JSON look for on any object, and whose absence is no error. */
const PROBES = new Set(["then", "toJSON", "default", "__esModule", "constructor"]);

/** Missing members that hold data. What is read from one would be compared or written, never called. */
const DATA = new Set(["settings", "config", "manifest", "manifests", "enabled", "options"]);

/**
 * An object whose missing members say by name that they need Obsidian. Where `lacking` lists all that the original has
 * besides, any other is `undefined`, as it is there.
 */
export function partial<T extends object>(name: string, members: T, lacking?: string[]): T {
  return new Proxy(members, {
    get(target, key, receiver): unknown {
      if (typeof key === "symbol" || key in target || PROBES.has(key)) return Reflect.get(target, key, receiver);
      if (lacking && !lacking.includes(key)) return undefined;
      // Only a use fails, so that destructuring a member that is never called stays harmless.
      return unavailable(`${name}.${key}`, DATA.has(key));
    },
  });
}

/** Adds members whose value cannot be known, so that even reading one stops the run. */
export function withMissing<T extends object>(what: string, members: T, keys: string[]): T {
  function get(): never {
    throw usedMissing(what);
  }
  for (const key of keys) Object.defineProperty(members, key, { get, configurable: true });
  return members;
}

export function unavailable(name: string, isData = false): unknown {
  function fail(): never {
    throw usedMissing(name);
  }
  return new Proxy(fail, {
    get(target, key): unknown {
      if (key === Symbol.iterator || key === "toJSON") return fail;
      if (typeof key === "symbol" || key === "prototype" || PROBES.has(key)) return Reflect.get(target, key);
      if (isData) throw usedMissing(`${name}.${key}`);
      return unavailable(`${name}.${key}`, DATA.has(key));
    },
  });
}
