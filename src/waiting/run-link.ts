import type { Answers } from "../format/answer";

/** What a link asks for: `#choice=NAME&value-KEY=TEXT&now=ISO&vault=NAME`. */
export interface RunLink {
  choice: string;
  presets: Answers;
  now?: string;
  vault?: string;
}

/** The parameters of an address, from its fragment or else its query. A `web+inlet:` link arrives inside `link`. */
export function parametersOf(address: string): URLSearchParams {
  const { hash, search } = new URL(address);
  const parameters = new URLSearchParams(hash.includes("=") ? hash.slice(1) : search);
  const wrapped = parameters.get("link");
  return wrapped?.startsWith("web+inlet:")
    ? new URLSearchParams(wrapped.replace(/^web\+inlet:(?:[^=?#]*[?#]|\/*)/, ""))
    : parameters;
}

export function readLink(parameters: URLSearchParams): RunLink | undefined {
  const choice = parameters.get("choice");
  if (choice === null) return undefined;
  const presets = [...parameters]
    .filter(([key]) => key.startsWith("value-"))
    .map(([key, text]): [string, string] => [key.slice("value-".length), text]);
  const [now, vault] = ["now", "vault"].map((key) => parameters.get(key) || undefined);
  return { choice, presets: Object.fromEntries(presets), now, vault };
}

/** The time that a link's `now` names, or `NaN`. A bare day is local noon, so that it is that day everywhere. */
export function clockOf(now: string): number {
  if (!/^\d{4}-\d\d-\d\d/.test(now)) return NaN;
  // An unescaped plus in a link arrives as a space.
  return new Date(now.length === 10 ? `${now}T12:00` : now.replace(/(T[\d:.]+) (?=\d\d:?\d\d$)/, "$1+")).getTime();
}

export function linkToChoice(base: string, name: string): string {
  return `${base}#choice=${encodeURIComponent(name)}`;
}
