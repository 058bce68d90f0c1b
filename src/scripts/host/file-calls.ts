import { type Json, textOf } from "../../base/json";
import { removeProperty, setProperty } from "../../markdown/property-edit";
import { fromBinaryText, toBinaryText } from "../protocol";
import type { Calls } from "./calls";
import { type LinkedVault, updateLinks } from "./link-updates";
import type { ScriptFiles } from "./script-files";

/** `change` is `[name, value]` to set, or `[name]` to remove. */
function withPropertyChange(text: string, change: Json): string {
  const [name, value] = Array.isArray(change) ? change : [];
  return value === undefined ? removeProperty(text, textOf(name)) : setProperty(text, textOf(name), value);
}

export function fileCalls(files: ScriptFiles, vault: LinkedVault): Calls {
  return {
    read: ([path]) => files.read(textOf(path)),
    readBinary: async ([path]) => toBinaryText(await files.readBytes(textOf(path))),
    exists: ([path]) => files.exists(textOf(path)),
    list: ([path]) => files.list(textOf(path)),
    write: ([path, text, mode]) => files.write(textOf(path), textOf(text), textOf(mode)),
    writeBinary: ([path, text, mode]) => files.writeBytes(textOf(path), fromBinaryText(textOf(text)), textOf(mode)),
    makeFolder: ([path]) => files.makeFolder(textOf(path)),
    async move([from, to, updatesLinks], _, uncounted) {
      const moves = await files.move(textOf(from), textOf(to));
      if (updatesLinks) await updateLinks(vault, moves, uncounted);
      return moves;
    },
    remove: ([path]) => files.writeBytes(textOf(path), null),
    editProperties: ([path, changes]) =>
      files.edit(textOf(path), (text) => (Array.isArray(changes) ? changes : []).reduce(withPropertyChange, text)),
  };
}
