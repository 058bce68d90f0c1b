import { fold, folderOf, isWithin, joinPath, nameOf, tidyPath } from "../../base/paths";
import { quoted, Refusal } from "../../base/refusal";
import { cleanName } from "../../format/file-names";
import { toLf } from "../../markdown/line-ends";
import { checkInsideVault, type Overlay } from "../../vault/overlay";
import type { Bytes } from "../../vault/storage";
import type { Move } from "./link-updates";

function stemOf(name: string): string {
  return name.replace(/(?<=.)\.\w{1,12}$/s, "");
}

/** A name stays exactly as it is given if every system can hold it. */
function usableName(name: string): string {
  return cleanName(name) === name ? name : cleanName(stemOf(name)) + name.slice(stemOf(name).length);
}

/** The vault as scripts may read and write it. Every write goes to the run's overlay. */
export class ScriptFiles {
  constructor(
    private readonly files: Overlay,
    private readonly configFolder: string,
    /** Told of each name that had to be cleaned, with the path that has it. */
    private readonly onCleaned: (name: { written: string; used: string; path: string }) => void,
  ) {}

  async exists(given: string): Promise<boolean> {
    return (await this.files.locate(await this.found(given))) !== undefined;
  }

  async read(given: string): Promise<string> {
    return this.existingText(await this.found(given));
  }

  async readBytes(given: string): Promise<Bytes> {
    const bytes = await this.files.bytes(await this.found(given));
    if (!bytes) throw new Refusal(`${quoted(given)} does not exist.`);
    return bytes;
  }

  async list(given: string): Promise<{ files: string[]; folders: string[] }> {
    const { files } = this;
    const folder = this.readable(given);
    const stored = (await files.reader.entries(folder)).map(({ name }) => joinPath(folder, name));
    const planned = [...files.written().map(({ path }) => path), ...files.plannedFolders()];
    const paths = new Set([...stored, ...planned.filter((path) => folderOf(path) === folder)]);
    const found = await Promise.all(
      [...paths].filter((path) => !nameOf(path).startsWith(".")).map((path) => files.locate(path)),
    );
    const of = (kind: string): string[] => found.flatMap((entry) => (entry?.kind === kind ? [entry.path] : []));
    return { files: of("file"), folders: of("directory") };
  }

  /** The mode `create` refuses a path that is taken, and `append` keeps what is there. Gives the path as stored. */
  async write(given: string, text: string, mode = ""): Promise<string> {
    const path = await this.writable(given, mode);
    const start = mode === "append" && (await this.files.locate(path)) ? await this.existingText(path) : "";
    return this.files.writeText(path, start + toLf(text));
  }

  /** `null` removes the file. */
  async writeBytes(given: string, bytes: Bytes | null, mode = ""): Promise<string> {
    return this.files.writeBytes(await this.writable(given, mode), bytes);
  }

  async edit(given: string, change: (text: string) => string): Promise<string> {
    const path = await this.writable(given);
    return this.files.writeText(path, change(await this.existingText(path)));
  }

  async makeFolder(given: string): Promise<string> {
    return this.files.makeFolder(await this.writable(given));
  }

  /** Moves a file, or a folder with what is in it. Gives each old path with its new one, that of `from` first. */
  async move(from: string, to: string): Promise<Move[]> {
    const [source, target] = [await this.writable(from), await this.writable(to)];
    if ((await this.files.locate(source))?.kind !== "directory")
      return [[source, await this.files.move(source, target)]];
    if (source === target) return [[source, target]];
    if (isWithin(target, source)) throw new Refusal(`${quoted(source)} cannot be moved into itself.`);
    if (await this.files.locate(target))
      throw new Refusal(`${quoted(source)} cannot be moved: ${quoted(target)} already exists.`);
    const { files, folders } = await this.list(source);
    const moves: Move[] = [[source, await this.files.makeFolder(target)]];
    for (const path of [...files, ...folders]) moves.push(...(await this.move(path, joinPath(target, nameOf(path)))));
    return moves;
  }

  /** As `readable`, but a path that had to be cleaned leads to the file that this run has made for it. */
  private async found(given: string): Promise<string> {
    const path = this.readable(given);
    const cleaned = path.split("/").map(usableName).join("/");
    const isMade = cleaned !== path && this.files.written().some((each) => each.path === cleaned && !each.before);
    return isMade && !(await this.files.locate(path)) ? cleaned : path;
  }

  /** Plugins keep their keys in the settings folder, so only its own top-level settings can be read. */
  private readable(given: string): string {
    const path = tidyPath(given);
    if (path !== "") checkInsideVault(path);
    if (/(^|\/)\./.test(path) && fold(folderOf(path)) !== fold(this.configFolder)) {
      throw new Refusal(`Scripts cannot read ${quoted(path)}, which is hidden.`);
    }
    return path;
  }

  /** New names are cleaned as any are; dot files and folders are off limits. */
  private async writable(given: string, mode = ""): Promise<string> {
    const wanted = tidyPath(given);
    checkInsideVault(wanted);
    if (/(^|\/)\./.test(wanted) || isWithin(wanted, this.configFolder)) {
      throw new Refusal(`Scripts cannot write to ${quoted(wanted)}: settings and hidden files are off limits.`);
    }
    let path = "";
    const cleaned = [];
    for (const name of wanted.split("/")) {
      const stem = stemOf(name);
      if (!cleanName(stem)) throw new Refusal(`${quoted(wanted)} is not a usable name.`);
      const exact = await this.files.locate(joinPath(path, name));
      path = exact?.path ?? joinPath(path, usableName(name));
      if (!exact && usableName(name) !== name) cleaned.push({ written: stem, used: cleanName(stem), path });
    }
    if (cleaned.length > 0 && (await this.files.reader.locate(path))?.kind === "file") {
      throw new Refusal(
        `${quoted(wanted)} cannot be a path as it is, and cleaned it would lead to another file, ${quoted(path)}.`,
      );
    }
    for (const name of cleaned) this.onCleaned(name);
    if (mode === "create" && (await this.files.locate(path))) throw new Refusal(`File already exists: ${path}`);
    return path;
  }

  private async existingText(path: string): Promise<string> {
    const text = await this.files.text(path);
    if (text === undefined) throw new Refusal(`${quoted(path)} does not exist.`);
    return text;
  }
}
