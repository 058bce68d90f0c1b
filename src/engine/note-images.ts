import { imageTypeOf } from "../base/image-types";
import { LIMITS } from "../base/limits";
import { folderOf, joinPath } from "../base/paths";
import { bytesOf } from "../vault/storage";
import type { Workspace } from "./workspace";

/** The path that an address leads to from a folder, unless that is outside the vault or hidden. */
function pathFrom(folder: string, address: string): string | undefined {
  const names: string[] = [];
  for (const name of joinPath(folder, address).split(/[\\/]/)) {
    if (name === "..") {
      if (names.pop() === undefined) return undefined;
    } else if (name !== "" && name !== ".") names.push(name);
  }
  return names.some((name) => name.startsWith(".")) ? undefined : names.join("/");
}

/** The image that the note `from` embeds by an address. Its type is that of its extension, whatever it holds. */
export async function noteImage(workspace: Workspace, address: string, from: string): Promise<Blob | undefined> {
  const type = imageTypeOf(address);
  if (!type) return undefined;
  const { reader, catalog, stages } = workspace;
  const open = async (path: string | undefined): Promise<Blob | undefined> => {
    const found = path === undefined ? undefined : await reader.locate(path);
    const file = found?.kind === "file" ? await reader.open(found.path) : undefined;
    return file && file.size <= LIMITS.attachmentBytes ? new Blob([await bytesOf(file)], { type }) : undefined;
  };
  const beside = address.startsWith("/") ? undefined : pathFrom(folderOf(from), address);
  const direct = (await open(beside)) ?? (await open(pathFrom("", address)));
  if (direct) return direct;
  await stages.reach(["listing"]);
  return open(catalog.resolveLink(address, from));
}
