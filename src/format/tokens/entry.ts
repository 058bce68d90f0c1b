import type { TokenBody } from "../tree";
import type { OptionHelp } from "./option-help";

/** All that Inlet knows of one keyword. */
export interface TokenEntry {
  /**
   * Reads what follows the keyword, its `:`, `|` or `+` included, into the token's inputs and value. Gives
   * `undefined` for text that only looks like this token, and throws a refusal for a faulty one.
   */
  parse(interior: string, warnings: string[]): TokenBody | undefined;
  /** What the choice editor offers: the text after the keyword, with `${…}` to type over, and what it is for. */
  completions: [snippet: string, help: string][];
  /** What it offers after `|`. */
  options?: OptionHelp;
  /** It may hold other tokens, as in `{{VALUE:day|default:{{DATE}}}}`. */
  nests?: boolean;
}

/** For a token that must have a `:`. `parse` gets what follows it. */
export function withArgument(parse: TokenEntry["parse"]): TokenEntry["parse"] {
  return (interior, warnings) => (interior.startsWith(":") ? parse(interior.slice(1), warnings) : undefined);
}

/** For a token that is its keyword and nothing else. */
export function bare(body: TokenBody): TokenEntry["parse"] {
  return (interior) => (interior === "" ? body : undefined);
}
