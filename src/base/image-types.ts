import { own } from "./json";
import { extensionOf } from "./paths";

export const SVG_TYPE = "image/svg+xml";

const TYPES: Record<string, string> = {
  ".avif": "image/avif",
  ".bmp": "image/bmp",
  ".gif": "image/gif",
  ".jpeg": "image/jpeg",
  ".jpg": "image/jpeg",
  ".png": "image/png",
  ".svg": SVG_TYPE,
  ".webp": "image/webp",
};

/** The media type of a file that Obsidian shows as an image. */
export function imageTypeOf(path: string): string | undefined {
  return own(TYPES, extensionOf(path).toLowerCase());
}
