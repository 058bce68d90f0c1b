import type { CodeUnit } from "./code-unit";

/** A whole token, or its start up to where the code works out the rest. */
const WRITTEN = /\{\{(?!MACRO)\w+(?:[^{}"'`$\n]*}}|:[^{}"'`$\n]*)/gi;
const TOKEN = /(\{\{[^{}\n]*}})/;

function textsIn(value: unknown): string[] {
  if (typeof value === "string") return [value];
  return typeof value === "object" && value !== null ? Object.values(value).flatMap(textsIn) : [];
}

/**
 * QuickAdd fills the tokens in what a script returns. That may hold answers, which are never parsed. So a token is filled
 * only if the run's scripts spell it, and none of them has been handed it.
 */
export class WrittenTokens {
  private readonly starts = new Set<string>();
  private readonly handed = new Set<string>();
  /** A template that a token includes may return that token again. */
  private readonly filling = new Set<string>();

  noteSources(units: CodeUnit[]): void {
    for (const start of units.flatMap(({ source }) => source.match(WRITTEN) ?? [])) this.starts.add(start);
  }

  /** Takes note of an answer, a variable or a file's text on its way to the code. */
  noteHanded(value: unknown): void {
    for (const text of textsIn(value).filter((each) => each.includes("{{")))
      for (const [index, part] of text.split(TOKEN).entries()) if (index % 2 === 1) this.handed.add(part);
  }

  async filled(text: string, fill: (token: string) => Promise<string>): Promise<string> {
    if (this.starts.size === 0) return text;
    const parts = text.split(TOKEN);
    for (const [index, part] of parts.entries()) {
      if (index % 2 === 0 || !this.isFillable(part)) continue;
      this.filling.add(part);
      parts[index] = await fill(part).finally(() => this.filling.delete(part));
    }
    return parts.join("");
  }

  private isFillable(token: string): boolean {
    if (this.handed.has(token) || this.filling.has(token) || token.includes("<%")) return false;
    return [...this.starts].some((start) => token.startsWith(start));
  }
}
