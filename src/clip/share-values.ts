import { withoutExtension } from "../base/paths";
import type { Attachment } from "../plan/request";
import type { Share } from "../waiting/shares";

/** The named values that a share fills. `value` is also what `{{SELECTED}}` gives. */
export type ShareValues = Record<"value" | "title" | "url" | "author" | "site", string>;

function findAddress(text: string): string | undefined {
  const address = /https?:\/\/[^\s<>"]+/i.exec(text)?.[0].replace(/[.,;:!?'”]+$/, "");
  return address?.endsWith(")") && !address.includes("(") ? address.slice(0, -1) : address;
}

/** Android puts the address into the text, and some apps into the title. */
export function addressOf({ url, text, title }: Share): string {
  return url.trim() || findAddress(text) || findAddress(title) || "";
}

export function titleOfShare(share: Share): string {
  const address = addressOf(share);
  const without = (text: string): string => text.replace(address, "").trim();
  const firstLine = without(share.text)
    .split("\n", 1)[0]
    ?.replace(/^(.{30,60})\s.+$/, "$1")
    .slice(0, 80);
  const place = address.replace(/^https?:\/\/(www\.)?|[?#].*$/g, "");
  const named = [without(share.title), firstLine, withoutExtension(share.files[0]?.name ?? ""), place];
  return named.find((name) => name && /[\p{L}\p{N}\p{Extended_Pictographic}]/u.test(name)) ?? "Shared note";
}

export function attachmentsOf(share: Share): Attachment[] {
  return share.files.map((file, index) => ({ id: `${share.id}/${index}`, name: file.name, blob: file, key: "value" }));
}

export async function valuesOfShare(share: Share): Promise<ShareValues> {
  const url = addressOf(share);
  const page = share.html ? await (await import("./web-page")).readWebPage(share, url) : undefined;
  const text = page?.markdown || share.text;
  return {
    value: text.trim() ? text : share.files.length > 0 ? "" : url || share.title,
    title: titleOfShare(share),
    url,
    author: share.author || page?.author || "",
    site: share.site || (URL.parse(url)?.hostname.replace(/^www\./, "") ?? ""),
  };
}
