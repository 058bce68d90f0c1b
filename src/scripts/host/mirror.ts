import { isNote } from "../../base/paths";
import { recordOfBytes } from "../../catalog/note-record";
import { storedTexts } from "../../catalog/note-texts";
import type { VaultIndex } from "../../catalog/vault-index";
import { tryProperties } from "../../markdown/front-matter";
import type { Change, Overlay } from "../../vault/overlay";
import type { FileInfo, Listing, Update } from "../protocol";
import type { CodeUnit } from "./code-unit";
import { listingOf } from "./listing";

const DETAILS = { none: 0, files: 1, metadata: 2, tags: 3, structure: 4 };

/** What the sandbox keeps a copy of. */
export interface Mirrored {
  index: VaultIndex;
  files: Overlay;
  currentPath(): string | undefined;
  editor(): Promise<(NonNullable<Update["editor"]> & { path: string }) | undefined>;
  constants: Pick<
    Update,
    "now" | "dateRules" | "vaultName" | "configFolder" | "newNotes" | "links" | "attachmentFolder" | "dailyNotes"
  >;
}

/**
 * Much of Obsidian's API is synchronous, so the sandbox needs its own copy of the file list and the metadata.
 * This keeps that copy in step, sending only what has changed.
 */
export class Mirror {
  private detail = 0;
  private hasLocales = false;
  private editedPath: string | undefined;
  private readonly sentChanges = new WeakSet<Change>();

  async update(run: Mirrored, units: CodeUnit[]): Promise<Omit<Update, "variables" | "unsetVariables">> {
    const { catalog } = run.index;
    let files: FileInfo[] = [];
    let listing: Listing | undefined;
    let folders: string[] = [];
    const detail = Math.max(0, ...units.map(({ facts }) => DETAILS[facts.vaultDetail]));
    const isFirst = detail > this.detail;
    if (isFirst) {
      this.detail = detail;
      await run.index.filled();
      if (detail > DETAILS.metadata) files = await this.withTexts(run);
      else listing = listingOf(catalog, detail === DETAILS.metadata);
      folders = [...catalog.folders];
    }
    const removed: string[] = [];
    for (const change of run.files.written().filter((each) => isFirst || !this.sentChanges.has(each))) {
      this.sentChanges.add(change);
      if (change.after) files.push(await this.describe(run, change.path));
      else removed.push(change.path);
    }
    const editor = await run.editor();
    if (editor && (isFirst || editor.path !== this.editedPath)) files.push(await this.describe(run, editor.path));
    this.editedPath = editor?.path;
    return {
      listing,
      files,
      removed,
      folders: [...folders, ...run.files.plannedFolders()],
      editor,
      localeSource: await this.localeSource(run, units),
      currentPath: run.currentPath(),
      ...run.constants,
    };
  }

  private async withTexts({ index: { catalog }, files }: Mirrored): Promise<FileInfo[]> {
    const wantsAll = this.detail === DETAILS.structure;
    const wanted = [...catalog.notes.values()].flatMap(({ path, tags }) => (wantsAll || tags.length > 0 ? [path] : []));
    const texts = await storedTexts(catalog, files.reader, wanted);
    return [...catalog.files].map((path) => {
      const note = catalog.notes.get(path);
      // A note that cannot be read has no links.
      const text = texts.get(path) ?? (note && wantsAll ? "" : undefined);
      return { path, size: note?.size ?? 0, modified: note?.modified ?? 0, facts: note, text };
    });
  }

  private async localeSource({ constants }: Mirrored, units: CodeUnit[]): Promise<string | undefined> {
    if (this.hasLocales || (constants.dateRules.locale === "en" && !units.some(({ facts }) => facts.usesLocales)))
      return undefined;
    this.hasLocales = true;
    return (await import("moment/min/locales.min.js?raw")).default;
  }

  private async describe({ files, index, constants }: Mirrored, path: string): Promise<FileInfo> {
    const bytes = (await files.bytes(path)) ?? new Uint8Array();
    const modified = index.catalog.notes.get(path)?.modified ?? constants.now;
    if (!isNote(path)) return { path, size: bytes.length, modified };
    const text = (await files.text(path)) ?? "";
    const facts = recordOfBytes(path, bytes, modified);
    const info = { path, size: bytes.length, modified, facts, properties: tryProperties(text) };
    return this.detail >= DETAILS.metadata ? { ...info, text } : info;
  }
}
