import { stringify } from "yaml";
import { tidyPath } from "../../base/paths";
import { findFrontMatter, parseYaml } from "../../markdown/front-matter";
import { parseLink } from "../../markdown/links";
import { fromBinaryText, toBinaryText } from "../protocol";
import { frontMatterAliases, frontMatterEntry, frontMatterStrings, frontMatterTags } from "./front-matter-entries";
import { allTagsOf, type NoteCache, type Reference } from "./note-cache";
import { type Loose, type TAbstractFile, TFolder } from "./world";

/** The version of Obsidian whose API is followed. */
const API_VERSION = "1.11.0";

type Visit = (reference: Reference) => unknown;

function debounce(callback: (...args: unknown[]) => unknown, delay = 0, restarts = false): unknown {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let latest: unknown[] = [];
  const cancel = (): unknown => {
    clearTimeout(timer);
    timer = undefined;
    return debounced;
  };
  const run = (): unknown => {
    if (timer === undefined) return undefined;
    cancel();
    return callback(...latest);
  };
  const debounced = (...args: unknown[]): unknown => {
    latest = args;
    if (restarts) cancel();
    timer ??= setTimeout(run, delay);
    return debounced;
  };
  return Object.assign(debounced, { cancel, run });
}

function recurseChildren(entry: TAbstractFile, visit: (entry: TAbstractFile) => unknown): void {
  visit(entry);
  if (entry instanceof TFolder) for (const child of entry.children) recurseChildren(child, visit);
}

function withoutMarks(text: string, marks: RegExp): string {
  return text.replace(marks, " ").replace(/\s+/g, " ").trim();
}

/** The members of the `obsidian` module that need no vault. */
export const HELPERS: Loose = {
  apiVersion: API_VERSION,
  requireApiVersion: (version: string) => API_VERSION.localeCompare(version, "en", { numeric: true }) >= 0,
  Platform: {
    ...{ isDesktop: true, isMobile: false, isDesktopApp: false, isMobileApp: false, isPhone: false, isTablet: false },
    ...{ isIosApp: false, isAndroidApp: false, isSafari: false },
    isMacOS: navigator.userAgent.includes("Macintosh"),
    isWin: navigator.userAgent.includes("Windows"),
    isLinux: navigator.userAgent.includes("Linux"),
  },
  Vault: class Vault {
    static recurseChildren = recurseChildren;
  },
  debounce,
  normalizePath: (path: string) => tidyPath(path.replace(/[\u00A0\u202F]/g, " ")).normalize("NFC") || "/",
  parseYaml,
  stringifyYaml: (value: unknown) => stringify(value, { lineWidth: 0 }),
  getLinkpath: (link: string) => parseLink(link).name,
  parseLinktext(link: string) {
    const [path = ""] = link.split("#", 1);
    return { path, subpath: link.slice(path.length) };
  },
  stripHeading: (heading: string) => withoutMarks(heading, /[!"#$%&()*+,.:;<=>?@^`{|}~/[\]\\]/g),
  stripHeadingForLink: (heading: string) => withoutMarks(heading, /[:#|^\\]|%%|\[\[|]]/g),
  getAllTags: allTagsOf,
  iterateRefs: (references: Reference[] | undefined, visit: Visit) => references?.some((each) => visit(each)) ?? false,
  iterateCacheRefs: (cache: NoteCache | null, visit: Visit) =>
    [...(cache?.links ?? []), ...(cache?.embeds ?? [])].some((each) => visit(each)),
  parseFrontMatterEntry: frontMatterEntry,
  parseFrontMatterStringArray: frontMatterStrings,
  parseFrontMatterAliases: frontMatterAliases,
  parseFrontMatterTags: frontMatterTags,
  getFrontMatterInfo(text: string) {
    const { start = 0, end = 0, bodyStart = 0 } = findFrontMatter(text) ?? {};
    return {
      exists: bodyStart > 0,
      frontmatter: text.slice(start, end),
      from: start,
      to: end,
      contentStart: bodyStart,
    };
  },
  arrayBufferToBase64: (buffer: ArrayBuffer) => btoa(toBinaryText(new Uint8Array(buffer))),
  base64ToArrayBuffer: (text: string) => fromBinaryText(atob(text)).buffer,
  arrayBufferToHex: (buffer: ArrayBuffer) =>
    [...new Uint8Array(buffer)].map((byte) => byte.toString(16).padStart(2, "0")).join(""),
  hexToArrayBuffer: (text: string) => Uint8Array.from(text.match(/../g) ?? [], (pair) => parseInt(pair, 16)).buffer,
  getBlobArrayBuffer: (blob: Blob) => blob.arrayBuffer(),
};
