/**
 * What a script or a Templater tag is given when Inlet runs it. See docs/compatibility.md.
 *
 * The file declares no globals, so it can sit beside Obsidian's own types. A member that is not declared here is
 * not provided.
 */

// Scripts

/** Only what JSON can hold reaches a note. Anything else stays in the sandbox, for the later scripts of the run. */
export type Variables = Record<string, unknown>;

/** A script's first argument. */
export interface Params {
  app: App;
  quickAddApi: QuickAddApi;
  obsidian: ObsidianModule;
  /** Shared by the steps of a run. Assigning an object sets its keys and keeps the others. */
  variables: Variables;
  /** Ends the run. Nothing is written, even if the script catches the error. */
  abort(message?: string): never;
}

/** `this` in a `js quickadd` block. The block's result is inserted, unless it is an object. */
export interface InlineScriptThis extends Params {
  params: Params;
}

export type Settings = Record<string, unknown>;

/** What a script declares beside its code. */
export interface Declarations {
  /** Inlet reads each option's `defaultValue`. The values stored in the macro's step win. */
  settings?: {
    name?: string;
    author?: string;
    options?: Record<string, { defaultValue?: unknown; [key: string]: unknown }>;
  };
  /** These inputs join the macro's form, and their answers are in `variables` when the script starts. */
  quickadd?: { inputs?: ScriptInput[] };
}

export interface ScriptFunction<S = Settings> extends Declarations {
  (params: Params, settings: S): unknown;
}

export interface ScriptWithEntry<S = Settings> extends Declarations {
  entry: ScriptFunction<S>;
}

/** `Script::member` picks one. Without a member, the only one runs, or the user is asked which. */
export interface ScriptWithMembers extends Declarations {
  [member: string]: unknown;
}

/** `module.exports`, or the default export. */
export type Script<S = Settings> = ScriptFunction<S> | ScriptWithEntry<S> | ScriptWithMembers;

export interface ScriptInput {
  /** The variable's name. For `field-suggest` it is also the field. It must not start with `__qa.`. */
  id: string;
  label?: string;
  /** `text` by default. A `slider` without both `min` and `max` is a `number`. */
  type?: "text" | "textarea" | "number" | "slider" | "date" | "dropdown" | "suggester" | "field-suggest";
  description?: string;
  placeholder?: string;
  defaultValue?: string | number;
  optional?: boolean;
  dateFormat?: string;
  /** For `dropdown` and `suggester`. */
  options?: string[];
  /** `allowCustomInput` is on by default. The picks of a `multiSelect` come back as one text, joined by ", ". */
  suggesterConfig?: { allowCustomInput?: boolean; caseSensitive?: boolean; multiSelect?: boolean };
  numericConfig?: NumberRange;
  sliderConfig?: NumberRange;
}

export interface NumberRange {
  min?: number;
  max?: number;
  step?: number;
}

/** The names that are in scope for all code. A Templater tag also has `tp` and the string `tR`. */
export interface Globals extends Network {
  app: App;
  moment: MomentFactory;
  Notice: NoticeClass;
  DataviewAPI: DataviewApi;
  sleep(milliseconds: number): Promise<void>;
  require(id: "obsidian"): ObsidianModule;
  require(id: "moment"): MomentFactory;
  /** Node's `path`, or a script or JSON file of the vault. A script must be allowed like any code. */
  require(id: string): unknown;
}

// QuickAdd

export type Labels<T> = string[] | ((item: T, index: number, all: T[]) => string);

/** Cancelling any prompt ends the run. */
export interface QuickAddApi {
  inputPrompt(title: string, placeholder?: string, value?: string): Promise<string>;
  wideInputPrompt(title: string, placeholder?: string, value?: string): Promise<string>;
  datePrompt(title: string, options?: { dateFormat?: string; defaultValue?: string }): Promise<string>;
  yesNoPrompt(title: string, text?: string): Promise<boolean>;
  infoDialog(title: string, text: string | string[]): Promise<unknown>;
  suggester<T>(labels: Labels<T>, items: Iterable<T>, title?: string, allowCustomInput?: false): Promise<T>;
  suggester<T>(
    labels: Labels<T>,
    items: Iterable<T>,
    title: string | undefined,
    allowCustomInput: boolean,
  ): Promise<T | string>;
  checkboxPrompt(items: string[], selected?: string[], title?: string): Promise<string[]>;
  /** Asks only for the inputs that have no value yet. Gives every answer by its `id`. */
  requestInputs(inputs: ScriptInput[]): Promise<Variables>;
  /** Runs a choice as part of this run's plan. Afterwards `variables` is empty, as in QuickAdd. */
  executeChoice(name: string, variables?: Variables): Promise<unknown>;
  /** Evaluates format syntax. With `clears` off, the variables and the answers stay in the run. */
  format(text: string, variables?: Variables, clears?: boolean): Promise<string>;
  /** Without a mode, it replaces an empty note and is added to the end of any other. */
  applyTemplateToActiveFile(
    path: string,
    options?: { mode?: "cursor" | "top" | "bottom" | "replace" },
  ): Promise<TFile | null>;
  date: {
    now(format?: string, offsetDays?: number): string;
    tomorrow(format?: string): string;
    yesterday(format?: string): string;
  };
  utility: {
    getClipboard(): Promise<string>;
    /** The system's clipboard is set once the run is saved. */
    setClipboard(text: string): Promise<unknown>;
    getSelection(): string;
    getSelectedText(): string;
  };
  fieldSuggestions: {
    getFieldValues(name: string, options?: FieldValueOptions): Promise<string[]>;
    /** Does nothing. */
    clearCache(): void;
  };
}

export interface FieldValueOptions {
  folder?: string;
  folders?: string[];
  tags?: string[];
  /** On by default. */
  includeInline?: boolean;
  /** The languages of the code blocks whose inline fields count. */
  includeInlineCodeBlocks?: string[];
}

// Obsidian

export interface TAbstractFile {
  path: string;
  readonly name: string;
  parent: TFolder | null;
  deleted: boolean;
  readonly vault: Vault;
}

export interface TFile extends TAbstractFile {
  readonly basename: string;
  readonly extension: string;
  readonly stat: FileStat;
}

export interface TFolder extends TAbstractFile {
  readonly children: TAbstractFile[];
  isRoot(): boolean;
}

export interface FileStat {
  /** The same as `mtime`: a browser cannot see when a file was created. */
  ctime: number;
  mtime: number;
  size: number;
}

export type FileOrPath = TFile | string;
export type Properties = Record<string, unknown>;

export interface App {
  vault: Vault;
  metadataCache: MetadataCache;
  fileManager: FileManager;
  workspace: Workspace;
  plugins: {
    plugins: Plugins;
    getPlugin<Id extends string>(id: Id): Plugins[Id];
    enabledPlugins: Set<string>;
  };
  /** Only `daily-notes` is provided. */
  internalPlugins: {
    getPluginById(id: "daily-notes"): { instance: { options: { folder: string; format: string; template: string } } };
  };
  /** Only the commands that Inlet has a twin for. Any other stops the run. */
  commands: { executeCommandById(id: string): boolean };
  isMobile: false;
}

/** Writes go to the run's plan. Later reads see them, and the folder does once the run is saved. */
export interface FileAccess {
  /** The text, with `\n` line ends and no byte-order mark. */
  read(file: FileOrPath): Promise<string>;
  readBinary(file: FileOrPath): Promise<ArrayBuffer>;
  append(file: FileOrPath, text: string): Promise<unknown>;
  appendBinary(file: FileOrPath, data: ArrayBuffer): Promise<void>;
  copy(file: FileOrPath, path: string): Promise<TFile>;
  process(file: FileOrPath, edit: (text: string) => string): Promise<string>;
  exists(path: string): Promise<boolean>;
  getName(): string;
}

export interface Vault extends FileAccess {
  adapter: Adapter;
  readonly configDir: string;
  getRoot(): TFolder;
  getAbstractFileByPath(path: string): TAbstractFile | null;
  getAbstractFileByPathInsensitive(path: string): TAbstractFile | null;
  getAvailablePath(stem: string, extension?: string): string;
  readonly config: Record<
    "useMarkdownLinks" | "newLinkFormat" | "newFileLocation" | "newFileFolderPath" | "attachmentFolderPath",
    unknown
  >;
  getConfig(key: keyof Vault["config"]): unknown;
  getFileByPath(path: string): TFile | null;
  getFolderByPath(path: string): TFolder | null;
  getFiles(): TFile[];
  getMarkdownFiles(): TFile[];
  readonly fileMap: Record<string, TAbstractFile | undefined>;
  getAllLoadedFiles(): TAbstractFile[];
  getAllFolders(includeRoot?: boolean): TFolder[];
  cachedRead(file: FileOrPath): Promise<string>;
  /** Fails if the file exists. */
  create(path: string, text: string): Promise<TFile>;
  createBinary(path: string, data: ArrayBuffer): Promise<TFile>;
  createFolder(path: string): Promise<TFolder>;
  modify(file: FileOrPath, text: string): Promise<unknown>;
  modifyBinary(file: FileOrPath, data: ArrayBuffer): Promise<unknown>;
  /** Links to the file are not updated. */
  rename(file: TAbstractFile, path: string): Promise<void>;
  delete(file: FileOrPath): Promise<void>;
  /** The same as `delete`. */
  trash(file: FileOrPath, system?: boolean): Promise<void>;
}

export interface Adapter extends FileAccess {
  write(path: string, text: string): Promise<unknown>;
  writeBinary(path: string, data: ArrayBuffer): Promise<unknown>;
  remove(path: string): Promise<void>;
  trashLocal(path: string): Promise<void>;
  trashSystem(path: string): Promise<boolean>;
  mkdir(path: string): Promise<unknown>;
  /** Always `/vault`, for building the paths that `require` takes. */
  basePath: string;
  getBasePath(): string;
  getFullPath(path: string): string;
  list(path: string): Promise<{ files: string[]; folders: string[] }>;
  rename(from: string, to: string): Promise<void>;
  stat(path: string): Promise<({ type: "file" } & FileStat) | { type: "folder" } | null>;
}

export interface Placed {
  position: Record<"start" | "end", { line: number; col: number; offset: number }>;
}

export interface Reference {
  link: string;
  original: string;
  displayText: string;
}

/** A kind of part that the note lacks is absent. Code must name links and positions outright to be given them. */
export interface CachedMetadata {
  frontmatter?: Properties;
  frontmatterPosition?: Placed["position"];
  frontmatterLinks?: (Reference & { key: string })[];
  links?: (Reference & Placed)[];
  embeds?: (Reference & Placed)[];
  /** Those of the text. `getAllTags` adds those of the properties. */
  tags?: ({ tag: string } & Placed)[];
  headings?: ({ level: number; heading: string } & Placed)[];
  sections?: ({ type: string; id?: string } & Placed)[];
  listItems?: ({ parent: number; task?: string; id?: string } & Placed)[];
  blocks?: Record<string, { id: string } & Placed>;
}

export interface MetadataCache {
  getFileCache(file: TFile | null): CachedMetadata | null;
  getCache(path: string): CachedMetadata | null;
  getFirstLinkpathDest(link: string, from?: string): TFile | null;
  getCachedFiles(): string[];
  getLinkpathDest(link: string, from?: string): TFile[];
  fileToLinktext(file: TFile, from?: string, omitExtension?: boolean): string;
  readonly resolvedLinks: Record<string, Record<string, number>>;
  readonly unresolvedLinks: Record<string, Record<string, number>>;
  getBacklinksForFile(file: TFile): {
    data: Map<string, Reference[]>;
    keys(): string[];
    get(path: string): Reference[] | null;
    count(): number;
  };
  getFrontmatterPropertyValuesForKey(key: string): string[];
  getTags(): Record<string, number>;
}

export interface FileManager {
  /** Only the properties that `edit` changes are rewritten. */
  processFrontMatter(file: FileOrPath, edit: (properties: Properties) => unknown): Promise<void>;
  /** Links to the file, or to the files of a folder, are updated. */
  renameFile(file: TAbstractFile, path: string): Promise<void>;
  trashFile(file: FileOrPath): Promise<void>;
  /** Where Obsidian's settings put a new note. */
  getNewFileParent(from?: string): TFolder;
  createNewMarkdownFile(folder: TFolder | null, name?: string, text?: string): Promise<TFile>;
  getAvailablePathForAttachment(name: string, from?: string): Promise<string>;
  /** In the vault's style. */
  generateMarkdownLink(file: TFile, from: string, subpath?: string, alias?: string): string;
}

/** There is one pane. Calls that would arrange panes or sidebars do nothing. */
export interface Workspace {
  getActiveFile(): TFile | null;
  getActiveViewOfType(type?: unknown): MarkdownView | null;
  readonly activeEditor: MarkdownView | null;
  readonly activeLeaf: Leaf;
  getLeaf(...ignored: unknown[]): Leaf;
  getUnpinnedLeaf(): Leaf;
  getMostRecentLeaf(): Leaf;
  splitActiveLeaf(...ignored: unknown[]): Leaf;
  getLeavesOfType(type: string): Leaf[];
  iterateAllLeaves(visit: (leaf: Leaf) => unknown): void;
  onLayoutReady(callback: () => unknown): void;
  /** Does nothing. */
  setActiveLeaf(...ignored: unknown[]): void;
  /** A link that leads nowhere makes its note. */
  openLinkText(link: string, from?: string, ...ignored: unknown[]): Promise<unknown>;
}

export interface Leaf {
  view: MarkdownView | { file: TFile | null; editor?: undefined; getViewType(): "canvas" | "empty" };
  getViewState(): { type: string; state: { file?: string; mode?: string } };
  /** Only `state.file` has an effect. */
  setViewState(state: { type?: string; state?: { file?: string; mode?: string } }): Promise<void>;
  detach(): void;
  /** Makes it the current note, and opens it once the run is saved. */
  openFile(file: FileOrPath): Promise<unknown>;
}

export interface MarkdownView {
  file: TFile | null;
  editor: Editor;
  leaf: Leaf;
  getViewType(): "markdown";
  getMode(): "source";
  getViewData(): string;
  setViewData(text: string): void;
  save(): Promise<void>;
}

export interface Position {
  line: number;
  ch: number;
}

export interface Editor {
  getValue(): string;
  setValue(text: string): void;
  getSelection(): string;
  somethingSelected(): boolean;
  getCursor(end?: "from" | "to" | "head" | "anchor"): Position;
  setCursor(at: Position | number, ch?: number): void;
  setSelection(from: Position, to?: Position): void;
  getLine(line: number): string;
  setLine(line: number, text: string): void;
  lineCount(): number;
  lastLine(): number;
  getRange(from: Position, to: Position): string;
  replaceRange(text: string, from: Position, to?: Position): void;
  replaceSelection(text: string): void;
  listSelections(): { anchor: Position; head: Position }[];
  wordAt(position: Position): { from: Position; to: Position } | null;
  transaction(transaction: {
    changes?: { from: Position; to?: Position; text: string }[];
    replaceSelection?: string;
    selection?: { from: Position; to?: Position };
  }): void;
  posToOffset(position: Position): number;
  offsetToPos(offset: number): Position;
  focus(): void;
}

/** Each message is shown once the run is saved. */
export interface Notice {
  setMessage(message: string): this;
  hide(): this;
}

export type NoticeClass = new (message: string, duration?: number) => Notice;

/** `require("obsidian")`, `params.obsidian` and `tp.obsidian`. The classes are for `instanceof`. */
export interface ObsidianModule extends Network {
  TAbstractFile: abstract new (path: string) => TAbstractFile;
  TFile: abstract new (path: string) => TFile;
  TFolder: abstract new (path: string) => TFolder;
  MarkdownView: abstract new () => object;
  Notice: NoticeClass;
  Platform: { isDesktop: true; isMobile: false; isDesktopApp: false; isMobileApp: false };
  moment: MomentFactory;
  normalizePath(path: string): string;
  parseYaml(text: string): unknown;
  stringifyYaml(value: unknown): string;
  getLinkpath(link: string): string;
  parseLinktext(link: string): { path: string; subpath: string };
  stripHeading(heading: string): string;
  stripHeadingForLink(heading: string): string;
  getAllTags(cache: CachedMetadata | null): string[] | null;
  iterateCacheRefs(cache: CachedMetadata | null, visit: (link: Reference) => unknown): boolean;
  parseFrontMatterEntry(properties: Properties | undefined, key: string | RegExp): unknown;
  parseFrontMatterStringArray(properties: Properties | undefined, key: string | RegExp): string[] | null;
  parseFrontMatterAliases(properties: Properties | undefined): string[] | null;
  parseFrontMatterTags(properties: Properties | undefined): string[] | null;
  arrayBufferToBase64(buffer: ArrayBuffer): string;
  base64ToArrayBuffer(text: string): ArrayBuffer;
  arrayBufferToHex(buffer: ArrayBuffer): string;
  hexToArrayBuffer(text: string): ArrayBuffer;
  debounce<Args extends unknown[]>(
    callback: (...args: Args) => unknown,
    delay?: number,
    restart?: boolean,
  ): (...args: Args) => unknown;
  Vault: { recurseChildren(folder: TFolder, visit: (entry: TAbstractFile) => unknown): void };
  apiVersion: string;
  requireApiVersion(version: string): boolean;
  getLanguage(): string;
  getFrontMatterInfo(text: string): {
    exists: boolean;
    frontmatter: string;
    from: number;
    to: number;
    contentStart: number;
  };
}

/** The sandbox has all of Moment. This is its common part; cast to Moment's own types for the rest. */
export type MomentFactory = (input?: string | number | Date | Moment, format?: string, strict?: boolean) => Moment;

export interface Moment {
  format(format?: string): string;
  add(amount: number, unit: string): Moment;
  subtract(amount: number, unit: string): Moment;
  startOf(unit: string): Moment;
  endOf(unit: string): Moment;
  diff(other: Moment, unit?: string): number;
  clone(): Moment;
  isValid(): boolean;
  toDate(): Date;
}

// Network

export interface RequestOptions {
  url: string;
  method?: string;
  contentType?: string;
  headers?: Record<string, string>;
  body?: string | ArrayBuffer;
  /** A status of 400 or more throws unless this is `false`. */
  throw?: boolean;
}

export interface RequestReply {
  status: number;
  headers: Record<string, string>;
  arrayBuffer: ArrayBuffer;
  text: string;
  readonly json: unknown;
}

/** These fail until the user allows the network for the script. CORS applies, and no cookies are sent. */
export interface Network {
  fetch(address: string | URL, init?: { method?: string; headers?: HeadersInit; body?: BodyInit }): Promise<Response>;
  requestUrl(request: string | RequestOptions): Promise<RequestReply>;
  request(request: string | RequestOptions): Promise<string>;
}

// Plugins

/** The plugins that Inlet stands in for. Any other is `undefined`. */
export interface Plugins {
  dataview: { api: DataviewApi };
  quickadd: { api: QuickAddApi };
  metaedit: { api: MetaEditApi };
  "nldates-obsidian": NaturalDates;
  "obsidian-tasks-plugin": { apiV1: TasksApi };
  /** This `tp` is about the current note, and its `user` is empty. */
  "templater-obsidian": {
    templater: {
      readonly current_functions_object: Omit<Tp, "user">;
      create_new_note_from_template(
        template: TFile | string,
        folder?: TFolder | string,
        name?: string,
        open?: boolean,
      ): Promise<TFile>;
    };
  };
  [id: string]: unknown;
}

/** Each asks for a task with the fields of Add a task, and gives its line, or "" if it is left blank. Neither writes. */
export interface TasksApi {
  createTaskLineModal(): Promise<string>;
  editTaskLineModal(line: string): Promise<string>;
}

/** A name is that of a property or an inline field. A file that does not exist is passed over. */
export interface MetaEditApi {
  getPropertyValue(name: string, file: FileOrPath): Promise<unknown>;
  getPropertiesInFile(file: FileOrPath): Promise<{ key: string; content: unknown; type: number }[]>;
  getFilesWithProperty(name: string): TFile[];
  update(name: string, value: unknown, file: FileOrPath): Promise<void>;
  addOrUpdateProperty(name: string, value: unknown, file: FileOrPath): Promise<void>;
  createYamlProperty(name: string, value: unknown, file: FileOrPath): Promise<void>;
}

export interface NaturalDates {
  parse(text: string, format?: string): ParsedDate;
  parseDate(text: string): ParsedDate;
  parser: { getParsedDate(text: string): Date | undefined };
  settings: { format: string };
}

export interface ParsedDate {
  date: Date | undefined;
  moment: Moment;
  formattedString: string;
}

export interface DataviewApi {
  /** A source is made of `#tag`, `"folder"`, `and`, `or`, `-` and brackets. */
  pages(source?: string): DataArray<Page>;
  pagePaths(source?: string): DataArray<string>;
  page(target: string | { path: string }): Page | undefined;
  array<T>(value: T | T[]): DataArray<T>;
  isArray(value: unknown): value is unknown[];
  fileLink(path: string, embed?: boolean, display?: string): Link;
}

export interface Link {
  path: string;
  display: string | undefined;
  type: "file";
  embed: false;
  fileName(): string;
  markdown(): string;
  toString(): string;
}

/** A note's properties and inline fields. Dates are strings. */
export interface Page {
  file: {
    name: string;
    path: string;
    folder: string;
    ext: string;
    link: Link;
    size: number;
    mtime: number;
    ctime: number;
    frontmatter: Properties;
    aliases: DataArray<string>;
    tags: DataArray<string>;
    etags: DataArray<string>;
    inlinks: DataArray<Link>;
    outlinks: DataArray<Link>;
    tasks: DataArray<{ status: string; checked: boolean; completed: boolean; text: string; path: string }>;
  };
  [field: string]: unknown;
}

/** No method changes it. At run time `list.name` is the same as `list.to("name")`. */
export interface DataArray<T> extends Iterable<T> {
  readonly [index: number]: T;
  readonly length: number;
  readonly values: T[];
  where(test: (item: T) => unknown): DataArray<T>;
  filter(test: (item: T) => unknown): DataArray<T>;
  map<U>(convert: (item: T) => U): DataArray<U>;
  flatMap<U>(convert: (item: T) => U | readonly U[]): DataArray<U>;
  sort<K = T>(key?: (item: T) => K, direction?: "asc" | "desc", compare?: (one: K, other: K) => number): DataArray<T>;
  groupBy<K>(key: (item: T) => K): DataArray<{ key: K; rows: DataArray<T> }>;
  distinct(key?: (item: T) => unknown): DataArray<T>;
  to(field: string): DataArray<unknown>;
  slice(start?: number, end?: number): DataArray<T>;
  limit(count: number): DataArray<T>;
  concat(more: Iterable<T>): DataArray<T>;
  forEach(visit: (item: T) => unknown): void;
  find(test: (item: T) => unknown): T | undefined;
  includes(item: T): boolean;
  some(test: (item: T) => unknown): boolean;
  every(test: (item: T) => unknown): boolean;
  none(test: (item: T) => unknown): boolean;
  join(separator?: string): string;
  first(): T | undefined;
  last(): T | undefined;
  sum(): number;
  avg(): number;
  min(): number;
  max(): number;
  array(): T[];
}

// Templater

/** Templater's `tp`. */
export interface Tp {
  app: App;
  obsidian: ObsidianModule;
  /** The exports of the scripts in Templater's scripts folder that the code names, by file name. */
  user: Record<string, unknown>;
  frontmatter: Properties;
  date: {
    /** `offset` is a number of days or an ISO 8601 duration. */
    now(format?: string, offset?: number | string, reference?: string, referenceFormat?: string): string;
    tomorrow(format?: string): string;
    yesterday(format?: string): string;
    weekday(format?: string, weekday?: number, reference?: string, referenceFormat?: string): string;
  };
  file: {
    title: string;
    content: string;
    tags: string[];
    /** The same as `last_modified_date`. */
    creation_date(format?: string): string;
    last_modified_date(format?: string): string;
    folder(wholePath?: boolean): string;
    /** Always relative to the vault. */
    path(relative?: boolean): string;
    selection(): string;
    cursor(order?: number): string;
    cursor_append(text: string): string;
    exists(path: string): Promise<boolean>;
    find_tfile(name: string): TFile | null;
    include(link: FileOrPath): Promise<string>;
    /** `path` has no extension. */
    move(path: string, file?: TFile): Promise<string>;
    rename(title: string): Promise<string>;
    /** A template file has its tags run. A string is written as it is. */
    create_new(template: TFile | string, name?: string, open?: boolean, folder?: TFolder | string): Promise<TFile>;
  };
  config: {
    target_file: TFile;
    template_file: TFile | undefined;
    active_file: TFile | null;
    /** 0 if the target is empty, 3 for the replace command, else 1. */
    run_mode: 0 | 1 | 3;
  };
  hooks: { on_all_templates_executed(hook: () => unknown): void };
  web: {
    /** Gives the reply's JSON, or the part of it at a dotted `path`. */
    request(address: string, path?: string): Promise<unknown>;
    /** These two give "" and a notice. */
    daily_quote(): Promise<string>;
    random_picture(...ignored: unknown[]): Promise<string>;
  };
  /** `limit` is ignored. */
  system: {
    clipboard(): Promise<string>;
    /** Without `throwOnCancel` the user can skip a question. This and `suggester` then give `null`. */
    prompt(title?: string, value?: string, throwOnCancel?: boolean, multiline?: boolean): Promise<string>;
    suggester<T>(
      labels: Labels<T>,
      items: Iterable<T>,
      throwOnCancel?: boolean,
      title?: string,
      limit?: number,
      initial?: T,
    ): Promise<T>;
    multi_suggester<T>(
      labels: Labels<T>,
      items: Iterable<T>,
      throwOnCancel?: boolean,
      title?: string,
      limit?: number,
      initial?: T[],
    ): Promise<T[]>;
  };
}
