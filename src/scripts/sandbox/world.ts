import { newNoteFolder } from "../../base/new-notes";
import { extensionOf, folderOf, nameOf, titleOf } from "../../base/paths";
import { applyDateRules } from "../../format/date-rules";
import { type FilesNamed, filesNamedIn } from "../../markdown/link-resolution";
import type { FileInfo, Update } from "../protocol";
import { ListedFiles } from "./listed-files";
import { defineLocales } from "./locales";

export type Loose = Record<string, unknown>;

/** After this many searches of a listing, unpacking it is the cheaper way. */
const MOST_SEARCHES = 20;

export class TAbstractFile {
  parent: TFolder | null = null;
  deleted = false;

  constructor(public path: string) {}

  get name(): string {
    return nameOf(this.path);
  }

  toJSON(): string {
    return this.path;
  }
}

export class TFolder extends TAbstractFile {
  readonly members = new Set<TAbstractFile>();
  readonly #fill: (() => void) | undefined;

  /** `fill` makes `members` complete. */
  constructor(path: string, fill?: () => void) {
    super(path);
    this.#fill = fill;
  }

  get children(): TAbstractFile[] {
    this.#fill?.();
    return [...this.members];
  }

  isRoot(): boolean {
    return this.path === "/";
  }
}

export class TFile extends TAbstractFile {
  info: FileInfo = { path: this.path, size: 0, modified: 0 };

  get basename(): string {
    return titleOf(this.path);
  }

  get extension(): string {
    return extensionOf(this.path).slice(1);
  }

  get stat(): { ctime: number; mtime: number; size: number } {
    return { ctime: this.info.modified, mtime: this.info.modified, size: this.info.size };
  }
}

/** The path of a file, a folder or a path. As in Obsidian, whatever has a `path` will do for a file. */
export function pathOf(target: unknown): string {
  if (typeof target === "string") return target;
  const { path } = Object(target) as Loose;
  if (typeof path === "string") return path;
  throw new TypeError(`Expected a file, but got ${target === null ? "null" : typeof target}.`);
}

/** The sandbox's copy of the vault and the run, and its line to the engine. */
export class World {
  readonly root = new TFolder("/", () => this.unpack());
  variables: Loose = {};
  last: Update | undefined;
  /** The plugin that code last looked for in vain, which is the likely cause if it then trips over `undefined`. */
  missingPlugin = "";
  /** Says which list had nothing to pick from, in case the code then fails on its `null`. */
  emptyPick = "";
  /** What Templater's `on_all_templates_executed` is to call. */
  readonly hooks: (() => unknown)[] = [];
  /** Calls that have not been answered, awaited or not. */
  readonly inFlight = new Set<Promise<unknown>>();
  /** The key of the next literal prompt that the running template has yet to come to. */
  upcoming: string | undefined;
  /** The current note's text and selection, with the edits that the engine has yet to confirm. */
  editor: Update["editor"];
  /** Grows with every change to the files, so that derived data knows when it is stale. */
  version = 0;
  private readonly known = new Map<string, TAbstractFile>();
  /** The files that are not all in `known` yet. */
  private listed: ListedFiles | undefined;
  private unconfirmedEdits = 0;
  private byName: FilesNamed | undefined;
  /** The paths that code gave for new files, where their names had to be cleaned. */
  private readonly cleaned = new Map<string, string>();
  private writes: Promise<unknown> = Promise.resolve();

  /** `site` tells where in the vault's code the present call comes from. */
  constructor(
    private readonly send: (name: string, message: string) => Promise<unknown>,
    private readonly site: () => string,
  ) {}

  get entries(): ReadonlyMap<string, TAbstractFile> {
    this.unpack();
    return this.known;
  }

  /** JSON text for the engine. What JSON cannot hold, such as a function or a cycle, stays in the sandbox. */
  message(value: unknown): string {
    const json = (each: unknown): string | undefined => {
      try {
        return JSON.stringify(each, (_, inner: unknown) =>
          inner instanceof Set ? [...(inner as Set<unknown>)] : typeof inner === "bigint" ? String(inner) : inner,
        );
      } catch {
        return undefined;
      }
    };
    const variables = Object.entries(this.variables).flatMap(([key, each]) => {
      const text = json(each);
      return text === undefined ? [] : [`${JSON.stringify(key)}:${text}`];
    });
    return `{"value":${json(value) ?? "null"},"variables":{${variables.join(",")}}}`;
  }

  /** Asks the engine. A failure carries the stack of the script that asked, so that its line can be named. */
  call<T>(name: string, ...args: unknown[]): Promise<T> {
    return this.track(new Error(), this.send(name, this.message(args)));
  }

  /** As `call`, for a question. Its last argument says where it is asked, which tells it from others of its wording. */
  ask<T>(name: string, ...args: unknown[]): Promise<T> {
    return this.call(name, ...args, { site: this.site(), before: this.upcoming });
  }

  /** As `call`, but after the file calls before it, which scripts often do not await. */
  callInOrder<T>(name: string, ...args: unknown[]): Promise<T> {
    const sent = this.writes.then(() => this.send(name, this.message(args)));
    this.writes = sent.catch(() => undefined);
    return this.track(new Error(), sent);
  }

  apply(update: Update): void {
    if (update.localeSource) defineLocales(update.localeSource);
    // A language that the code sets afterwards stays.
    if (!this.last) applyDateRules(update.dateRules);
    this.last = update;
    if (this.unconfirmedEdits === 0) this.editor = update.editor;
    if (update.files.length > 0) this.version++;
    Object.assign(this.variables, update.variables);
    for (const key of update.unsetVariables) delete this.variables[key];
    for (const path of update.folders) this.folder(path);
    if (update.listing) this.list(new ListedFiles(update.listing));
    for (const info of update.files) this.file(info.path).info = info;
    for (const path of update.removed) this.detach(this.entries.get(path));
  }

  find(path: string): TAbstractFile | null {
    return path === "" || path === "/"
      ? this.root
      : (this.entry(path) ?? this.entry(this.cleaned.get(path) ?? "") ?? null);
  }

  readonly named: FilesNamed = (name) => (this.byName ??= filesNamedIn(this.files().map(({ path }) => path)))(name);

  /** Writes through the engine's call `name`. Gives the file, which `find` then knows by the path given too. */
  async write(name: string, path: string, content: unknown, mode?: string): Promise<TFile> {
    const stored = await this.callInOrder<string>(name, path, content, mode);
    if (stored !== path) this.cleaned.set(path, stored);
    return this.file(stored);
  }

  edit(state: NonNullable<Update["editor"]>): void {
    if (this.editor) this.editor = state;
    this.unconfirmedEdits++;
    void this.callInOrder("edit", state.text, state.from, state.to).finally(() => {
      if (--this.unconfirmedEdits === 0) this.editor = this.last?.editor;
    });
  }

  files(): TFile[] {
    return [...this.entries.values()].filter((entry) => entry instanceof TFile);
  }

  file(path: string): TFile {
    const known = this.entry(path);
    return known instanceof TFile ? known : this.attach(new TFile(path));
  }

  /** Where Obsidian's settings put a new note that is made from the note at `from`. */
  newNoteFolder(from = this.last?.currentPath ?? ""): TFolder {
    return this.last ? this.folder(newNoteFolder(this.last.newNotes, from)) : this.root;
  }

  currentFile(): TFile | null {
    return this.last?.currentPath === undefined ? null : this.file(this.last.currentPath);
  }

  /** Moves a file or a folder. As in Obsidian, the objects that scripts hold follow it. */
  async move(entry: TAbstractFile, to: string, updatesLinks = true): Promise<void> {
    const withMembers = (each: TAbstractFile): TAbstractFile[] =>
      each instanceof TFolder ? [each, ...each.children.flatMap(withMembers)] : [each];
    const held = new Map(withMembers(entry).map((each) => [each.path, each]));
    const moves = await this.callInOrder<[string, string][]>("move", entry.path, to, updatesLinks);
    for (const [index, [from, path]] of moves.entries()) {
      const [moved, arrived] = [index === 0 ? entry : held.get(from), this.entries.get(path)];
      if (!moved || moved === arrived) continue;
      this.detach(arrived);
      this.detach(moved);
      this.attach(Object.assign(moved, { path }, arrived instanceof TFile && { info: arrived.info }));
      if (arrived instanceof TFolder) for (const member of arrived.children) this.attach(member);
    }
  }

  private track<T>(origin: Error, sent: Promise<unknown>): Promise<T> {
    const result = sent.then(
      (reply) => {
        const { value, update } = reply as { value: T; update: Update };
        this.apply(update);
        return value;
      },
      (error: Error) => Promise.reject(Object.assign(origin, { message: error.message })),
    );
    const done: Promise<unknown> = result.catch(() => undefined).then(() => this.inFlight.delete(done));
    this.inFlight.add(done);
    // A promise of its own, so that a failure that the script ignores is still reported as unhandled.
    return result.then((value) => value);
  }

  private entry(path: string): TAbstractFile | undefined {
    if (this.listed && this.listed.searches >= MOST_SEARCHES) this.unpack();
    const info = path === "" || this.known.has(path) ? undefined : this.listed?.find(path);
    return info ? this.attach(Object.assign(new TFile(path), { info })) : this.known.get(path);
  }

  /** Takes in a listing, whose word goes for the files that are known already. */
  private list(listed: ListedFiles): void {
    this.listed = undefined;
    const files = this.files();
    if (files.length > MOST_SEARCHES) for (const info of listed.all()) this.file(info.path).info = info;
    else {
      for (const file of files) file.info = listed.find(file.path) ?? file.info;
      this.listed = listed;
    }
    this.byName = undefined;
    this.version++;
  }

  /** Makes every listed file known, in the listing's order and ahead of the new ones. */
  private unpack(): void {
    const { listed } = this;
    if (!listed) return;
    this.listed = undefined;
    const early = new Map(this.files().map((file) => [file.path, file]));
    for (const file of early.values()) this.detach(file);
    for (const info of listed.all()) {
      this.attach(early.get(info.path) ?? Object.assign(new TFile(info.path), { info }));
      early.delete(info.path);
    }
    for (const file of early.values()) this.attach(file);
  }

  private folder(path: string): TFolder {
    const known =
      path === "" || path === "/" ? this.root : (this.known.get(path) ?? this.known.get(this.cleaned.get(path) ?? ""));
    return known instanceof TFolder ? known : this.attach(new TFolder(path, () => this.unpack()));
  }

  private attach<T extends TAbstractFile>(entry: T): T {
    entry.parent = this.folder(folderOf(entry.path));
    entry.parent.members.add(entry);
    entry.deleted = false;
    this.known.set(entry.path, entry);
    this.byName = undefined;
    this.version++;
    return entry;
  }

  private detach(entry: TAbstractFile | undefined): void {
    if (!entry) return;
    this.unpack();
    entry.parent?.members.delete(entry);
    entry.deleted = true;
    this.known.delete(entry.path);
    this.byName = undefined;
    this.version++;
  }
}
