/** Vault paths use `/`, and have none at either end. The root is the empty string. */

export function folderOf(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf("/")));
}

export function nameOf(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

/** The extension as written, with its dot, or the empty string. */
export function extensionOf(path: string): string {
  const name = nameOf(path);
  const dot = name.lastIndexOf(".");
  return dot > 0 ? name.slice(dot) : "";
}

export function withoutExtension(path: string): string {
  return path.slice(0, path.length - extensionOf(path).length);
}

export function titleOf(path: string): string {
  return withoutExtension(nameOf(path));
}

export function joinPath(...parts: string[]): string {
  return parts.filter(Boolean).join("/");
}

/** Turns a path as people write it (backslashes, doubled or outer slashes) into a vault path. */
export function tidyPath(path: string): string {
  return joinPath(...path.trim().split(/[\\/]/));
}

/** The form in which names are compared: letter case and Unicode composition do not count. */
export function fold(name: string): string {
  return (/[^ -~]/.test(name) ? name.normalize("NFC") : name).toLowerCase();
}

export function isNote(path: string): boolean {
  return /\.md$/i.test(path);
}

export function isCanvas(path: string): boolean {
  return /\.canvas$/i.test(path);
}

/** Adds `.md` unless the path already names a note, a canvas or a base. */
export function withNoteExtension(path: string): string {
  return /\.(md|canvas|base)$/i.test(path) ? path : `${path}.md`;
}

export function isWithin(path: string, folder: string): boolean {
  return folder === "" || `${fold(path)}/`.startsWith(`${fold(folder)}/`);
}

/** The folders above `path`, outermost first. */
export function ancestorsOf(path: string): string[] {
  const parts = path.split("/");
  return parts.slice(1).map((_, index) => parts.slice(0, index + 1).join("/"));
}
