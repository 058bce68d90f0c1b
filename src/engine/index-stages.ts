import type { IndexStage } from "../catalog/vault-index";

/** How far an indexer has got. */
export interface IndexMilestones {
  hadCache: Promise<boolean>;
  filled: Promise<void>;
  listed: Promise<void>;
  /** Gives `filled`, and hurries it. */
  needNotes(): Promise<void>;
}

/** Tells which stages the index has reached, and waits for the others. */
export class IndexStages {
  private readonly reached = new Set<IndexStage>();
  private readonly reaching: Record<IndexStage, Promise<unknown>>;

  constructor(private readonly index: IndexMilestones) {
    const { hadCache, filled, listed } = index;
    const mark = (stage: IndexStage, when: Promise<unknown>): Promise<unknown> =>
      when.then(() => this.reached.add(stage));
    this.reaching = {
      types: mark(
        "types",
        hadCache.then((had) => (had ? undefined : filled)),
      ),
      names: mark("names", Promise.race([filled, listed])),
      notes: mark("notes", filled),
      listing: mark("listing", listed),
    };
  }

  has(stage: IndexStage): boolean {
    return this.reached.has(stage);
  }

  get hasAll(): boolean {
    return this.reached.size === Object.keys(this.reaching).length;
  }

  async reach(stages: Iterable<IndexStage>): Promise<void> {
    void this.index.needNotes();
    await Promise.all([...stages].map((stage) => this.reaching[stage]));
  }
}
