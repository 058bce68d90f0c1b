import { isRecord, type Json, type JsonObject, tryJson } from "../../base/json";
import { isNote } from "../../base/paths";
import { recordOfBytes } from "../../catalog/note-record";
import { tryProperties } from "../../markdown/front-matter";
import type { FileInfo, Update } from "../protocol";
import type { Change } from "../../vault/overlay";
import { editorState } from "../../plan/current-note";
import type { CodeUnit } from "../../plan/request";
import type { Run } from "../../plan/run";

const USES_FILES = /\b(app|vault|find_tfile|dv)\b/;
const USES_METADATA = /metadataCache|dataview|\bdv\b|getAllTags/i;

/**
 * Much of Obsidian's API is synchronous, so the sandbox needs its own copy of the file list, the metadata and the
 * variables. This keeps that copy in step, sending only what has changed.
 */
export class Mirror {
  private detail = 0;
  private readonly sentChanges = new WeakSet<Change>();
  private known = new Map<string, string>();

  async update(run: Run, units: CodeUnit[]): Promise<Update> {
    const { catalog } = run.services;
    const files: FileInfo[] = [];
    let folders: string[] = [];
    const detail = Math.max(
      0,
      ...units.map(({ source }) => (USES_METADATA.test(source) ? 2 : Number(USES_FILES.test(source)))),
    );
    const isFirst = detail > this.detail;
    if (isFirst) {
      this.detail = detail;
      await run.services.indexed();
      for (const path of catalog.files) {
        const note = catalog.notes.get(path);
        files.push({
          path,
          size: note?.size ?? 0,
          modified: note?.modified ?? 0,
          facts: detail > 1 ? note : undefined,
        });
      }
      folders = [...catalog.folders];
    }
    const removed: string[] = [];
    for (const change of run.files.written().filter((each) => isFirst || !this.sentChanges.has(each))) {
      this.sentChanges.add(change);
      if (change.after) files.push(await this.describe(run, change.path));
      else removed.push(change.path);
    }
    const editor = await editorState(run);
    if (editor) files.push(await this.describe(run, editor.path));
    return {
      files,
      removed,
      folders: [...folders, ...run.files.plannedFolders()],
      editor,
      currentPath: run.state.current?.path,
      variables: this.changedVariables(run.form.values()),
      now: run.now.getTime(),
      locale: run.settings.preferences.dateLocale,
      vaultName: run.services.vaultName,
      configFolder: run.settings.configFolder,
    };
  }

  /** Takes a message from the sandbox, which is JSON text, and gives its value. The variables in it go to the run. */
  receive(run: Run | undefined, message: unknown): Json {
    const parsed = typeof message === "string" ? tryJson(message) : undefined;
    if (!isRecord(parsed)) throw new Error("The sandbox sent a message that cannot be read.");
    if (run && isRecord(parsed.variables)) {
      const sent = new Map(Object.entries(parsed.variables));
      for (const key of this.known.keys()) if (!sent.has(key)) run.form.variables.delete(key);
      for (const [key, value] of sent) {
        if (this.known.get(key) !== JSON.stringify(value) && !key.startsWith("__qa."))
          run.form.variables.set(key, value);
      }
      this.known = new Map([...sent].map(([key, value]) => [key, JSON.stringify(value)]));
    }
    return parsed.value ?? null;
  }

  private changedVariables(values: JsonObject): JsonObject {
    const changed = Object.entries(values).filter(([key, value]) => this.known.get(key) !== JSON.stringify(value));
    for (const [key, value] of changed) this.known.set(key, JSON.stringify(value));
    return Object.fromEntries(changed);
  }

  private async describe(run: Run, path: string): Promise<FileInfo> {
    const bytes = (await run.files.bytes(path)) ?? new Uint8Array();
    const modified = run.services.catalog.notes.get(path)?.modified ?? run.now.getTime();
    if (!isNote(path)) return { path, size: bytes.length, modified };
    const properties = tryProperties((await run.files.text(path)) ?? "");
    return { path, size: bytes.length, modified, facts: recordOfBytes(path, bytes, modified), properties };
  }
}
