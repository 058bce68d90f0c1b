import { textOf } from "../base/json";
import { fold, folderOf, isNote } from "../base/paths";
import type { Form } from "../form/form";
import type { NoteFilter } from "../format/input";
import { propertyKey } from "../format/input-keys";
import { traitsOfText } from "../format/note-traits";
import { isTag, type Node, type Tree } from "../format/tree";
import type { DeclaredField } from "../schema/declared";
import { type DeclaredFields, fieldsOfNote, fieldsOfVault, type FileClasses } from "../schema/file-classes";
import type { Overlay } from "../vault/overlay";

/** A node as far as it can bear on the class: text as it is, and a question by its present answer. */
function outlineOf(form: Form, node: Node): string {
  if (typeof node === "string") return node;
  if (node.kind === "script" || (isTag(node) && node.executes)) return "";
  const entry = node.kind === "ask" ? form.entries.get(node.input.key) : undefined;
  const answer = entry ? textOf(form.read(entry.input).value) : "";
  return /^[\p{L}\p{N}][\p{L}\p{M}\p{N} ,/_~-]*$/u.test(answer) ? answer : "…";
}

/** What the running step's field for a template's property has been changed to, if it has. */
function editedProperty(form: Form, name: string): string[] | undefined {
  const entry = form.entries.get(propertyKey(name));
  if (entry?.step !== form.steps.current || !form.hasAnswer(entry.input)) return undefined;
  return textOf(form.read(entry.input).value).split(/\s*,\s*/);
}

/** What Metadata Menu declares for the note that a run is writing, as far as that note is known. */
export class NoteClasses {
  fields: DeclaredFields;

  constructor(
    private readonly menu: FileClasses,
    private readonly files: Overlay,
  ) {
    this.fields = fieldsOfNote(menu, {});
  }

  /** Turns to the note that `tree` is written into. What that note holds already counts too. */
  async turnTo(form: Form, tree: Tree, path: string | undefined): Promise<void> {
    const { menu } = this;
    const folder = path === undefined ? undefined : folderOf(path);
    if (menu.classes.length === 0) return void (this.fields = fieldsOfNote(menu, { folder }));
    const stored = path !== undefined && isNote(path) ? await this.files.text(path) : undefined;
    const outline = tree.map((node) => outlineOf(form, node)).join("");
    const [present, coming] = [traitsOfText(stored ?? "", menu), traitsOfText(outline.trimStart(), menu)];
    this.fields = fieldsOfNote(menu, {
      named: [...(editedProperty(form, menu.alias) ?? coming.named), ...present.named],
      tags: [...(editedProperty(form, "tags") ?? []), ...coming.tags, ...present.tags],
      folder,
    });
  }

  ofProperty(name: string): DeclaredField | undefined {
    return this.fields.get(fold(name));
  }

  /** A FIELD token draws on other notes too: those of its filter, else the whole vault. */
  ofFieldToken(name: string, { folders = [], tags }: NoteFilter = {}): DeclaredField | undefined {
    const own = this.ofProperty(name);
    if (own?.classes.length) return own;
    const isNarrowed = folders.length > 0 || tags?.length;
    const narrowed = isNarrowed ? fieldsOfNote(this.menu, { folder: folders[0], tags }).get(fold(name)) : undefined;
    return narrowed ?? own ?? fieldsOfVault(this.menu).get(fold(name));
  }
}
