/** What one value looks like, taken alone. `html` comes only from an `rdf:type` hint. */
export type Kind = "empty" | "text" | "number" | "checkbox" | "date" | "datetime" | "link" | "nested" | "html";

const DATE =
  /^(\d{4})-(\d\d)(?:-(\d\d)([T ](?:[01]\d|2[0-3]):[0-5]\d(?::[0-5]\d(?:\.\d+)?)?(?:Z|[+-]\d\d(?::?\d\d)?)?)?)?$/;

function dateKind(text: string): Kind | undefined {
  const match = text[4] === "-" && DATE.exec(text);
  if (!match) return undefined;
  const month = Number(match[2]) - 1;
  const day = Number(match[3] ?? 1);
  if (month < 0 || month > 11 || day < 1) return undefined;
  if (day > 28 && new Date(Date.UTC(Number(match[1]), month, day)).getUTCMonth() !== month) return undefined;
  return match[4] ? "datetime" : "date";
}

/** Whether text is a number that loses nothing by being one: `00420` and a 20-digit id are not. */
export function isNumeral(text: string): boolean {
  return /^-?(?:0|[1-9]\d{0,14})(?:\.\d{1,20})?$/.test(text);
}

export function isWikilink(text: string): boolean {
  return /^!?\[\[[^[\]\n]+]]$/.test(text);
}

/** The kind of text that stood in quotes: it can be a date or a link, but no number or checkbox. */
export function kindOfQuoted(text: string): Kind {
  if (text === "") return "empty";
  return dateKind(text) ?? (isWikilink(text) ? "link" : "text");
}

export function kindOfBare(text: string): Kind {
  if (text === "null") return "empty";
  if (text === "true" || text === "false" || text === "True" || text === "False") return "checkbox";
  return isNumeral(text) ? "number" : kindOfQuoted(text);
}

/** Whether text still holds a token or a Templater tag, and so is no value of anyone's. */
export function isPlaceholder(text: string): boolean {
  const token = text.indexOf("{{");
  return (token >= 0 && text.includes("}}", token)) || text.includes("<%");
}

const CLOSERS: Record<string, string> = { "[": "]", "(": ")", "{": "}", '"': '"' };

/** Splits at commas outside brackets and double quotes. Parts are trimmed, and empty ones dropped. */
export function splitAtCommas(text: string): string[] {
  const parts: string[] = [];
  const awaited: string[] = [];
  let start = 0;
  for (let index = 0; index < text.length; index++) {
    const character = text.charAt(index);
    const inQuotes = awaited.at(-1) === '"';
    const closer = CLOSERS[character];
    if (character === awaited.at(-1)) awaited.pop();
    else if (inQuotes) index += Number(character === "\\");
    else if (closer) awaited.push(closer);
    else if (character === "," && awaited.length === 0) {
      parts.push(text.slice(start, index));
      start = index + 1;
    }
  }
  return [...parts, text.slice(start)].map((part) => part.trim()).filter(Boolean);
}
