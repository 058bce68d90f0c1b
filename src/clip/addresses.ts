/** An absolute address, unless it would run code, carry data or call another app. */
export function absolute(reference: string | null, base: string): string | undefined {
  const address = reference ? URL.parse(reference, base || undefined) : null;
  if (!address || !/^(https?|mailto|tel):$/.test(address.protocol)) return undefined;
  // Two percent signs would open a comment.
  return address.href.replace(/%(?=%)/g, "%25");
}

/** The players that stay embedded. The converter writes those of YouTube and X as Obsidian's own embeds. */
const EMBEDDED =
  /^https?:\/\/([\w-]+\.)*(youtube(-nocookie)?\.com\/embed\/|player\.vimeo\.com\/video\/|twitter\.com\/.*\d|x\.com\/\w+\/status\/)/;

function resolve(element: Element, name: string, base: string): void {
  const address = absolute(element.getAttribute(name), base);
  if (address) element.setAttribute(name, address);
  else element.removeAttribute(name);
}

/** The widest image of a `srcset`, or else its first. An address may hold commas, but no space. */
function widest(srcset: string): { address: string; width: number } | undefined {
  return [...srcset.matchAll(/[\s,]*(\S*[^\s,])(?:\s+(?:(\d+)w|[\d.]+x))?/g)]
    .map(([, address = "", width]) => ({ address, width: Number(width ?? 0) }))
    .sort((one, other) => other.width - one.width)[0];
}

/** Makes addresses absolute and drops the unsafe ones. Any other frame becomes a link, so its scripts do not run in a note. */
export function resolveAddresses(root: Element, base: string): void {
  for (const link of root.querySelectorAll("[href]:not(svg :not(a), sup[id^='fnref:'] a, [href^='#fnref'])"))
    resolve(link, "href", base);
  for (const image of root.querySelectorAll("img")) {
    const best = widest(image.getAttribute("srcset") ?? "");
    const sources = [best?.width ? best.address : null, image.getAttribute("src"), best?.address ?? null];
    const address = sources.map((source) => absolute(source, base)).find(Boolean);
    image.removeAttribute("srcset");
    if (address) image.setAttribute("src", address);
    else image.remove();
  }
  for (const media of root.querySelectorAll("[src]")) resolve(media, "src", base);
  for (const frame of root.querySelectorAll("iframe")) {
    const address = frame.getAttribute("src");
    if (!address) frame.remove();
    else if (!EMBEDDED.test(address)) {
      const line = root.ownerDocument.createElement("p");
      const link = line.appendChild(root.ownerDocument.createElement("a"));
      link.setAttribute("href", address);
      link.textContent = frame.title || address;
      frame.replaceWith(line);
    }
  }
}
