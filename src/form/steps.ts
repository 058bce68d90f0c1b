import type { Input } from "../format/input";
import { UNNAMED } from "../format/input-keys";

interface Step {
  /** Grows in the order in which steps begin. */
  number: number;
  name: string;
  /** Its place among the steps around it, which a branch that is taken elsewhere does not change. */
  place: string;
  children: number;
}

/** The keys of the steps' unnamed values, by the place of each step. */
export type UnnamedKeys = ReadonlyMap<string, string>;

/** The steps of a macro, as its form knows them. Each has an unnamed value of its own. */
export class Steps {
  private step: Step = { number: 0, name: "", place: "", children: 0 };
  private count = 0;
  private readonly keys: Map<string, string>;

  /** `known` has the keys that an earlier pass gave out, so that each answer stays with its step. */
  constructor(known: UnnamedKeys = new Map()) {
    this.keys = new Map(known);
  }

  get current(): number {
    return this.step.number;
  }

  get unnamedKeys(): UnnamedKeys {
    return this.keys;
  }

  async within<T>(name: string, work: () => Promise<T>): Promise<T> {
    const outer = this.step;
    this.step = { number: ++this.count, name, place: `${outer.place}/${++outer.children}`, children: 0 };
    try {
      return await work();
    } finally {
      this.step = outer;
    }
  }

  /** The unnamed value as the running step's own. */
  unnamed(input: Input): Input {
    const { place, name } = this.step;
    const key = this.keys.get(place) ?? (this.keys.size === 0 ? UNNAMED : `${UNNAMED}#${this.keys.size + 1}`);
    this.keys.set(place, key);
    return key === UNNAMED ? input : { ...input, key, aliases: [UNNAMED], distinction: name };
  }
}
