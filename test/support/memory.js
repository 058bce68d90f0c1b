// In-memory stand-ins for the folder, the journal and the approvals.
import { ancestorsOf, folderOf, nameOf } from "../../src/base/paths";

export const encode = (content) =>
  typeof content === "string" ? new TextEncoder().encode(content) : new Uint8Array(content);
export const decode = (bytes) => new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes);

const times = new WeakMap();
let clock = 0;

/** Each version of a file has a time of its own. */
function timeOf(bytes) {
  if (!times.has(bytes)) times.set(bytes, ++clock);
  return times.get(bytes);
}

export class MemoryStorage {
  files = new Map();
  folders = new Set([""]);

  constructor(files = {}) {
    for (const [path, content] of Object.entries(files)) this.put(path, content);
  }

  /** Writes as another program would. */
  put(path, content) {
    for (const folder of ancestorsOf(path)) this.folders.add(folder);
    this.files.set(path, encode(content));
  }

  /** Every file with its text, and every folder as `name/`. */
  snapshot() {
    const folders = [...this.folders].filter(Boolean).map((folder) => [`${folder}/`, ""]);
    return Object.fromEntries([...folders, ...[...this.files].map(([path, bytes]) => [path, decode(bytes)])]);
  }

  async exists() {
    return this.folders.has("");
  }

  async open(path) {
    const bytes = this.files.get(path);
    // As much of a `File` as is used, without the round trip that a real one makes for every read.
    return bytes && { size: bytes.length, lastModified: timeOf(bytes), arrayBuffer: async () => bytes.slice().buffer };
  }

  async write(path, bytes) {
    this.#needParent(path);
    this.files.set(path, bytes.slice());
  }

  async makeFolder(path) {
    this.#needParent(path);
    this.folders.add(path);
  }

  async remove(path) {
    if ((await this.list(path))?.length) throw new DOMException("The folder is not empty.", "InvalidModificationError");
    this.files.delete(path);
    this.folders.delete(path);
  }

  async list(path) {
    const within = (paths, kind) =>
      [...paths].filter((each) => each && folderOf(each) === path).map((each) => ({ name: nameOf(each), kind }));
    return this.folders.has(path)
      ? [...within(this.folders, "directory"), ...within(this.files.keys(), "file")]
      : undefined;
  }

  #needParent(path) {
    if (!this.folders.has(folderOf(path))) throw new DOMException("No such folder.", "NotFoundError");
  }
}

export class MemoryJournal {
  records = new Map();

  async entries(vaultId) {
    return [...this.records.values()]
      .map(({ entry }) => entry)
      .filter((entry) => entry.vaultId === vaultId)
      .sort((a, b) => b.time - a.time);
  }

  async changes(id) {
    return this.records.get(id)?.changes;
  }

  async put(entry, changes) {
    this.records.set(entry.id, { entry, changes: changes ?? this.records.get(entry.id)?.changes });
  }

  async remove(id) {
    this.records.delete(id);
  }
}

export function memoryApprovals() {
  const approvals = new Map();
  return {
    get: async (hash) => approvals.get(hash),
    put: async (approval) => void approvals.set(approval.hash, approval),
  };
}
