import { LIMITS, megabytes } from "../base/limits";
import { ancestorsOf, fold, folderOf, joinPath, nameOf } from "../base/paths";
import { quoted, Refusal } from "../base/refusal";
import type { LineEnd } from "../markdown/line-ends";
import { decodeText, encodeText, type StoredText } from "./encoding";
import type { Located, VaultReader } from "./reader";
import { type Bytes, sameBytes } from "./storage";

/** One file's part in a plan. `null` means that there is no file. */
export interface Change {
  path: string;
  before: Bytes | null;
  after: Bytes | null;
  /** Text that was there is replaced, so this must not be saved over a version that the user has not seen. */
  replaces?: boolean;
}

export interface Plan {
  changes: Change[];
  /** Folders to create although no file goes into them. */
  folders: string[];
}

export function checkInsideVault(path: string): void {
  if (path.split("/").some((name) => name === "" || name === "." || name === ".." || name.includes("\\"))) {
    throw new Refusal(`${quoted(path)} is not a path inside the vault.`);
  }
}

/** A vault with a run's writes laid over it. It writes nothing: its result is a plan. */
export class Overlay {
  private changes = new Map<string, Change>();
  private folders = new Map<string, string>();
  private moves = new Map<string, string>();

  constructor(readonly reader: VaultReader) {}

  /** A copy whose writes do not reach this one. */
  fork(): Overlay {
    const copy = new Overlay(this.reader);
    copy.changes = new Map(this.changes);
    copy.folders = new Map(this.folders);
    copy.moves = new Map(this.moves);
    return copy;
  }

  async locate(path: string): Promise<Located | undefined> {
    const stored = await this.reader.locate(path);
    const change = this.changes.get(stored?.path ?? "") ?? this.created(path);
    if (change?.after) return { path: change.path, kind: "file" };
    const folder = this.folders.get(fold(path));
    if (folder !== undefined) return { path: folder, kind: "directory" };
    return change ? undefined : stored;
  }

  /** The stored spelling of a file's path, or `undefined` if there is no such file. */
  async findFile(path: string): Promise<string | undefined> {
    const found = await this.locate(path);
    return found?.kind === "file" ? found.path : undefined;
  }

  async bytes(path: string): Promise<Bytes | null> {
    const found = await this.findFile(path);
    return found === undefined ? null : (this.changes.get(found)?.after ?? this.reader.bytes(found));
  }

  async stored(path: string): Promise<StoredText | undefined> {
    const found = await this.findFile(path);
    if (found === undefined) return undefined;
    const written = this.changes.get(found)?.after;
    return written ? decodeText(written, found) : this.reader.text(found);
  }

  async text(path: string): Promise<string | undefined> {
    return (await this.stored(path))?.text;
  }

  /** Writes text, keeping the encoding and line ends of the file that is there. Gives the path as stored. */
  async writeText(
    path: string,
    text: string,
    options: { lineEnd?: LineEnd; replaces?: boolean } = {},
  ): Promise<string> {
    const original = await this.stored(path);
    const bytes = encodeText(text, original, original?.stored ? undefined : options.lineEnd);
    if (bytes.length > LIMITS.noteBytes) {
      throw new Refusal(`${quoted(path)} would be larger than the limit of ${megabytes(LIMITS.noteBytes)}.`);
    }
    return this.writeBytes(path, bytes, options.replaces);
  }

  async writeBytes(wanted: string, after: Bytes | null, replaces = false): Promise<string> {
    checkInsideVault(wanted);
    const found = await this.locate(wanted);
    if (found?.kind === "directory") throw new Refusal(`${quoted(wanted)} is a folder.`);
    const path = found?.path ?? joinPath(await this.makeFolder(folderOf(wanted)), nameOf(wanted));
    const earlier = this.changes.get(path);
    const before = earlier ? earlier.before : found ? await this.reader.bytes(path) : null;
    this.changes.set(path, { path, before, after, replaces: replaces || earlier?.replaces });
    return path;
  }

  /** Plans a folder and those above it. Gives its path as stored. */
  async makeFolder(wanted: string): Promise<string> {
    let path = "";
    for (const name of wanted.split("/").filter(Boolean)) {
      const found = await this.locate(joinPath(path, name));
      if (found?.kind === "file") throw new Refusal(`${quoted(found.path)} is a file, so it cannot be a folder.`);
      path = found?.path ?? joinPath(path, name);
      if (!found) this.folders.set(fold(path), path);
    }
    return path;
  }

  async move(from: string, to: string): Promise<string> {
    const source = await this.findFile(from);
    if (source === undefined) throw new Refusal(`${quoted(from)} does not exist.`);
    const taken = await this.locate(to);
    if (taken?.path === source) return source;
    if (taken) throw new Refusal(`${quoted(from)} cannot be moved: ${quoted(to)} already exists.`);
    const target = await this.writeBytes(to, await this.bytes(source));
    await this.writeBytes(source, null);
    for (const [start, end] of this.moves) if (end === source) this.moves.set(start, target);
    this.moves.set(source, target);
    this.moves.delete(target);
    return target;
  }

  /** Where a file is now, after the moves of this run. */
  follow(path: string): string {
    return this.changes.get(path)?.after ? path : (this.moves.get(path) ?? path);
  }

  /** Every path that the run has written or removed so far. */
  written(): Change[] {
    return [...this.changes.values()];
  }

  plannedFolders(): string[] {
    return [...this.folders.values()];
  }

  plan(): Plan {
    // Removals go last, so that a move that is cut short leaves two copies and never none.
    const changes = this.written()
      .filter(({ before, after }) => !sameBytes(before, after))
      .sort((one, other) => Number(!one.after) - Number(!other.after));
    const implied = new Set(this.written().flatMap(({ path }) => ancestorsOf(path)));
    return { changes, folders: this.plannedFolders().filter((folder) => !implied.has(folder)) };
  }

  private created(path: string): Change | undefined {
    const wanted = fold(path);
    return this.changes.get(path) ?? this.written().find((change) => !change.before && fold(change.path) === wanted);
  }
}
