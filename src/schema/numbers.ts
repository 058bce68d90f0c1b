/** Rewrites the decimal digits of any script as ASCII, and full-width signs as plain ones. */
export function asciiDigits(text: string): string {
  const isDigit = (code: number): boolean => /\p{Nd}/u.test(String.fromCodePoint(code));
  return text.normalize("NFKC").replace(/(?![0-9])\p{Nd}/gu, (digit) => {
    // Unicode lays out each script's digits as a run of ten that starts at zero.
    const code = digit.codePointAt(0) ?? 0;
    let first = code;
    while (isDigit(first - 1)) first--;
    return String((code - first) % 10);
  });
}

function decimalMarkOf(locale: string): string {
  return (1.5).toLocaleString(locale).includes(",") ? "," : ".";
}

/**
 * Reads a number as people type it (`2,5`, `1 250.50`, `٤٢`) into the form that YAML reads. A comma before exactly
 * three digits is ambiguous, and `locale` decides it.
 */
export function readNumber(typed: string, locale = "en"): string | undefined {
  if (typed.length > 100) return undefined;
  let text = asciiDigits(typed.trim())
    .replace(/^\+/, "")
    .replace("−", "-")
    .replace("٫", ".")
    .replace(/(?<=\d)[ '’٬](?=\d{3}(?!\d))/g, "");
  const isAmbiguous = /^-?[1-9]\d{0,2},\d{3}$/.test(text);
  if (/^-?[1-9]\d{0,2}(,\d{3})+(\.\d+)?$/.test(text) && !(isAmbiguous && decimalMarkOf(locale) === ",")) {
    text = text.replaceAll(",", "");
  } else if (/^-?[1-9]\d{0,2}((\.\d{3})+,\d+|(\.\d{3}){2,})$/.test(text)) text = text.replaceAll(".", "");
  text = text
    .replace(",", ".")
    .replace(/^(-?)\./, "$10.")
    .replace(/^(-?)0+(?=\d)/, "$1");
  return /^-?\d+(\.\d+)?(e[+-]?\d+)?$/i.test(text) && Number.isFinite(Number(text)) ? text : undefined;
}
