import { siteOf } from "../base/addresses";
import { withoutExtension } from "../base/paths";
import { inertText, withoutTemplaterTags } from "../markdown/inert-text";
import type { Attachment, RunRequest } from "../plan/request";
import type { Share } from "../waiting/shares";

/** What a share gives a run. Its `presets` are the named values, of which `value` is also what `{{SELECTED}}` gives. */
export type ShareValues = Pick<RunRequest, "presets" | "link" | "page">;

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

function linkAddress(address: string): string {
  return address.replace(/[\s()<>\\]/g, (mark) => `%${mark.charCodeAt(0).toString(16).padStart(2, "0").toUpperCase()}`);
}

/** The day that a page names, which is its own and not the reader's. */
function dayOf(published: string): string {
  if (/^\d{10}(\d{3})?$/.test(published)) return new Date(Number(published.padEnd(13, "0"))).toISOString().slice(0, 10);
  const parts =
    /^(\d{4})[-/.年](\d\d?)[-/.月](\d\d?)/.exec(published) ?? /^(\d{4})([01]\d)([0-3]\d)(?!\d)/.exec(published);
  const day = parts
    ?.slice(1)
    .map((part) => part.padStart(2, "0"))
    .join("-");
  const date = new Date(/\p{L}.*\d{4}/u.test(published) ? published.replace(/\s+\d+:\d\d.*$/, "") : NaN);
  if (day !== undefined || Number.isNaN(date.getTime())) return day ?? published;
  return new Date(date.getTime() - date.getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
}

export async function valuesOfShare(share: Share): Promise<ShareValues> {
  const url = addressOf(share);
  const page = share.html ? await (await import("./web-page")).readWebPage(share, url) : undefined;
  const text = page?.markdown || share.text;
  const site = page?.site || share.site || siteOf(url);
  const title = page?.title || titleOfShare(share);
  const named = { title, site, author: page?.author || share.author || "" };
  const facts = { published: dayOf(page?.published ?? ""), description: page?.description, image: page?.image };
  const found = [...Object.entries(named), ...Object.entries(facts).filter(([, fact]) => fact)];
  const value = text.trim() ? text : share.files.length > 0 ? "" : url || share.title;
  const hasTitle = Boolean(page?.title || share.title.replace(url, "").trim());
  return {
    presets: {
      value,
      url,
      ...Object.fromEntries(found.map(([name, fact = ""]) => [name, page ? withoutTemplaterTags(fact) : fact])),
    },
    link:
      url && (hasTitle || value.trim() !== url)
        ? `[${inertText(hasTitle ? title : site || url)}](${linkAddress(url)})`
        : undefined,
    page: page && { meta: page.meta, schema: page.schema },
  };
}
