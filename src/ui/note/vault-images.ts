import { SVG_TYPE } from "../../base/image-types";
import { once } from "../../base/once";
import { engine } from "../bridge";

function dataUrlOf(blob: Blob): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result as string);
    reader.onerror = () => reject(reader.error ?? new Error("The image cannot be read."));
    reader.readAsDataURL(blob);
  });
}

async function load(address: string, from: string): Promise<string | undefined> {
  const blob = await engine.noteImage(address, from);
  // An object URL has the app's origin, which an SVG that is opened in a tab of its own must not get.
  return blob && (blob.type === SVG_TYPE ? dataUrlOf(blob) : URL.createObjectURL(blob));
}

/** The URLs of the images that one note shows. They last until they are released. */
export class VaultImages {
  private readonly urls = new Map<string, Promise<string | undefined>>();

  /** Gives `undefined` if the vault has no such image, or it cannot be read. */
  async urlOf(address: string, from: string): Promise<string | undefined> {
    const url = await once(this.urls, address, () => load(address, from).catch(() => undefined));
    if (!url) this.urls.delete(address);
    return url;
  }

  release(except: string[] = []): void {
    for (const [address, loading] of this.urls) {
      if (except.includes(address)) continue;
      this.urls.delete(address);
      void loading.then((url) => url && URL.revokeObjectURL(url));
    }
  }
}
