/** An address that Obsidian itself opens. */
export function obsidianLink(action: "open" | "new", parameters: Record<string, string>): string {
  const query = Object.entries(parameters).map(([key, value]) => `${key}=${encodeURIComponent(value.toWellFormed())}`);
  return `obsidian://${action}?${query.join("&")}`;
}
