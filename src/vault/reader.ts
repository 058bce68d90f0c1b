import { LIMITS, megabytes } from "../base/limits";
import { once } from "../base/once";
import { fold, joinPath } from "../base/paths";
import { quoted, Refusal } from "../base/refusal";
import { decodeText, type StoredText } from "./encoding";
import { type Bytes, type FolderEntry, readBytes, type Storage } from "./storage";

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

  constructor(private readonly storage: Storage) {}

  /** Finds a file or folder in any letter case and Unicode composition. An exact spelling wins. */
  async locate(path: string): Promise<Located | undefined> {
    if (path !== "" && (await this.open(path))) return { path, kind: "file" };
    let found: Located = { path: "", kind: "directory" };
    for (const name of path.split("/").filter(Boolean)) {
      const alike: FolderEntry[] | undefined = (await this.listing(found.path)).get(fold(name));
      const entry = alike?.find((each) => each.name === name) ?? alike?.[0];
      if (!entry) return undefined;
      found = { path: joinPath(found.path, entry.name), kind: entry.kind };
    }
    return found;
  }

  async entries(folder: string): Promise<FolderEntry[]> {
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
      return file ? readBytes(this.storage, path) : null;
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

  private listing(folder: string): Promise<Map<string, FolderEntry[]>> {
    return once(this.listings, folder, async () =>
      Map.groupBy((await this.storage.list(folder)) ?? [], (entry) => fold(entry.name)),
    );
  }
}
