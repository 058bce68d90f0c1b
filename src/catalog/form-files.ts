import type { NoteRecord } from "./note-record";

/** The files that are forms by their nature, wherever they are: Kanban boards and bases. */
export class FormFiles {
  readonly boards = new Set<string>();
  readonly bases = new Set<string>();
  /** Grows whenever one comes or goes. */
  version = 0;

  putNote({ path, fields }: NoteRecord): void {
    const isBoard = fields.some(({ name, from }) => name === "kanban-plugin" && !from);
    this.mark(this.boards, path, isBoard);
  }

  putFile(path: string): void {
    this.mark(this.bases, path, /\.base$/i.test(path));
  }

  remove(path: string): void {
    for (const paths of [this.boards, this.bases]) this.mark(paths, path, false);
  }

  private mark(paths: Set<string>, path: string, belongs: boolean): void {
    if (paths.has(path) === belongs) return;
    paths[belongs ? "add" : "delete"](path);
    this.version++;
  }
}
