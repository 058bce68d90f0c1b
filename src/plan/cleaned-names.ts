import { isWithin, titleOf } from "../base/paths";
import { quoted, Refusal } from "../base/refusal";
import type { VaultReader } from "../vault/reader";

/** A name that could not be used as it was given. A note's is without its extension. */
export interface CleanedName {
  written: string;
  used: string;
  /** The note or folder that has it. */
  path: string;
  /** The input that it came from. */
  key?: string;
  /** Only a time's colons were taken out, which the choice does alike each time that it runs. */
  isRoutine?: boolean;
}

/** The names that a run has had to change. */
export class CleanedNames {
  readonly all: CleanedName[] = [];

  /** `ahead` are those of an earlier pass, so that a link can follow a name that a later step cleans. */
  constructor(private readonly ahead: CleanedName[]) {}

  add(name: CleanedName): void {
    if (!this.all.some(({ written, path }) => written === name.written && path === name.path)) this.all.push(name);
  }

  /** The note was made under yet another name, since its own was taken. */
  moved(from: string, to: string): void {
    for (const name of this.all) if (name.path === from) Object.assign(name, { path: to, used: titleOf(to) });
  }

  get isEmpty(): boolean {
    return this.all.length + this.ahead.length === 0;
  }

  usedFor(written: string): string | undefined {
    return [...this.all, ...this.ahead].find((name) => name.written === written.trim())?.used;
  }

  /** Refuses a path at which cleaning has arrived at a note that the vault already had. */
  async checkIsNoOtherNote(path: string, vault: VaultReader): Promise<void> {
    const name = this.all.find((each) => !each.isRoutine && isWithin(path, each.path));
    if (!name || (await vault.locate(path))?.kind !== "file") return;
    throw new Refusal(
      `${quoted(name.written)} cannot be a name as it is, and as ${quoted(name.used)} it would lead to another note, ${quoted(path)}. Change the name, or write ${quoted(name.used)} if you mean that note.`,
      name.key,
    );
  }
}

export function describeCleaning({ written, used }: CleanedName): string {
  return `${quoted(written)} cannot be a name as it is, so it becomes ${quoted(used)}.`;
}
