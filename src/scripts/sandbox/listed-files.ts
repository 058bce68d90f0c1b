import type { NoteFacts } from "../../markdown/note-facts";
import { FACTS_PER_PART, type FileInfo, type Listing } from "../protocol";

/** The facts of a listing, each part parsed when code first looks into it. */
class Facts {
  private readonly parsed: (NoteFacts | null)[][] = [];

  constructor(private readonly parts: string[] | undefined) {}

  at(index: number): NoteFacts | undefined {
    const part = Math.floor(index / FACTS_PER_PART);
    const json = this.parts?.[part];
    if (json === undefined) return undefined;
    return (this.parsed[part] ??= JSON.parse(json) as (NoteFacts | null)[])[index % FACTS_PER_PART] ?? undefined;
  }
}

class ListedInfo implements FileInfo {
  readonly #facts: Facts;
  readonly #index: number;

  constructor(
    readonly path: string,
    readonly size: number,
    readonly modified: number,
    facts: Facts,
    index: number,
  ) {
    this.#facts = facts;
    this.#index = index;
  }

  get facts(): NoteFacts | undefined {
    return this.#facts.at(this.#index);
  }
}

/** Reads a listing. Most code touches a few files, and must not wait for all to be unpacked. */
export class ListedFiles {
  /** Each is a search through all paths. */
  searches = 0;
  private readonly facts: Facts;

  constructor(private readonly listing: Listing) {
    this.facts = new Facts(listing.facts);
  }

  find(path: string): FileInfo | undefined {
    const { paths } = this.listing;
    this.searches++;
    const found = path.includes("\0") ? -1 : paths.indexOf(`\0${path}\0`);
    if (found < 0) return undefined;
    let index = 0;
    for (let at = 0; at < found; at = paths.indexOf("\0", at + 1)) index++;
    return this.infoOf(path, index);
  }

  all(): FileInfo[] {
    const paths = this.listing.paths.split("\0").slice(1, -1);
    return paths.map((path, index) => this.infoOf(path, index));
  }

  private infoOf(path: string, index: number): FileInfo {
    const { stats } = this.listing;
    return new ListedInfo(path, stats[index * 2] ?? 0, stats[index * 2 + 1] ?? 0, this.facts, index);
  }
}
