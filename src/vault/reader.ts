import { LIMITS, megabytes } from "../base/limits";
import { once } from "../base/once";
import { fold, joinPath } from "../base/paths";
import { quoted, Refusal } from "../base/refusal";
import { decodeText, type StoredText } from "./encoding";
import { type Bytes, bytesOf, type FolderEntry, readBytes, type Storage } from "./storage";

export interface Located {
  /** Spelled as it is stored. */
  path: string;
  kind: FolderEntry["kind"];
}

/** A read-only view of a vault that reads each file once, so that one plan sees one version of it. */
export class VaultReader {
  private readonly listings = new Map<string, Promise<Map<string, FolderEntry[]>>>();
  private readonly files = new Map<string, Promise<File | undefined>>();
  private readonly contents = new Map<string, Promise<Bytes | null>>();
  private readonly texts = new Map<string, Promise<StoredText | undefined>>();
  /** The folders whose listing told of more than a file that was then opened. */
  private readonly searched = new Set<string>();

  constructor(private readonly storage: Storage) {}

  /** Finds a file or folder in any letter case and Unicode composition. An exact spelling wins. */
  async locate(path: string): Promise<Located | undefined> {
    // Most of the settings that are asked for are not there, which one listing tells of them all.
    const [settings = ""] = /^\.[^/]+(?=\/)/.exec(path) ?? [];
    if (!settings && path !== "" && (await this.open(path))) return { path, kind: "file" };
    let found: Located = { path: settings, kind: "directory" };
    for (const name of path.slice(settings.length).split("/").filter(Boolean)) {
      const alike: FolderEntry[] | undefined = (await this.listing(found.path)).get(fold(name));
      const entry = alike?.find((each) => each.name === name) ?? alike?.[0];
      if (entry?.name !== name) this.searched.add(found.path);
      if (!entry) return undefined;
      found = { path: joinPath(found.path, entry.name), kind: entry.kind };
    }
    return found;
  }

  async entries(folder: string): Promise<FolderEntry[]> {
    this.searched.add(folder);
    return [...(await this.listing(folder)).values()].flat();
  }

  open(path: string): Promise<File | undefined> {
    return once(this.files, path, () => this.storage.open(path));
  }

  /** The bytes at an exact path. */
  bytes(path: string): Promise<Bytes | null> {
    return once(this.contents, path, async () => {
      const file = await this.open(path);
      if (file && file.size > LIMITS.noteBytes) {
        throw new Refusal(`${quoted(path)} is ${megabytes(file.size)}; the limit is ${megabytes(LIMITS.noteBytes)}.`);
      }
      // A file that was written since it was opened cannot be read, and is opened again.
      return file ? bytesOf(file).catch(() => readBytes(this.storage, path)) : null;
    });
  }

  /** The text of a file, found as `locate` finds it. */
  text(path: string): Promise<StoredText | undefined> {
    return once(this.texts, path, async () => {
      const found = await this.locate(path);
      const bytes = found?.kind === "file" ? await this.bytes(found.path) : null;
      return bytes ? decodeText(bytes, path) : undefined;
    });
  }

  /** Whether a new reader might find something else than this one has. It goes by sizes, times and names. */
  async isOutdated(): Promise<boolean> {
    const anew = new VaultReader(this.storage);
    const stampOf = async (reader: VaultReader, path: string): Promise<string> => {
      const file = await reader.open(path);
      return `${file?.size} ${file?.lastModified}`;
    };
    const namesIn = async (reader: VaultReader, folder: string): Promise<string> =>
      (await reader.entries(folder))
        .map(({ name }) => name)
        .sort()
        .join("/");
    const differs = (path: string, read: typeof stampOf): Promise<boolean> =>
      Promise.all([read(this, path), read(anew, path)]).then(
        ([before, now]) => before !== now,
        () => true,
      );
    const changes = [
      ...[...this.files.keys()].map((path) => differs(path, stampOf)),
      ...[...this.searched].map((folder) => differs(folder, namesIn)),
    ];
    return (await Promise.all(changes)).includes(true);
  }

  private listing(folder: string): Promise<Map<string, FolderEntry[]>> {
    return once(this.listings, folder, async () =>
      Map.groupBy((await this.storage.list(folder)) ?? [], (entry) => fold(entry.name)),
    );
  }
}
