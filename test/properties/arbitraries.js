import fc from "fast-check";

/** Seeded and quick by default. `npm run fuzz` sets other numbers. */
export function holds(...parts) {
  return fc.assert(fc.asyncProperty(...parts), {
    seed: globalThis.fuzz?.seed ?? 20260312,
    numRuns: globalThis.fuzz?.runs ?? 200,
  });
}

export const madeOf = (bits, maxLength = 12) =>
  fc
    .array(fc.oneof({ weight: 6, arbitrary: fc.constantFrom(...bits) }, fc.string({ unit: "binary", maxLength: 3 })), {
      maxLength,
      size: "max",
    })
    .map((parts) => parts.join(""));

/** Text that is awkward for YAML, Markdown, JSON, paths and the token syntax. */
export const awkward = madeOf([
  ...[
    ..."\"'\\:#-[]{}(),&*!|>%@`?~^<\n\t /.",
    "\n---\n",
    ": ",
    " #",
    "- ",
    "::",
    "[[",
    "]]",
    "```",
    "@@@",
    '"@@@',
    "<br>",
    "&#93;",
    "<!--",
    "../",
  ],
  ...[
    "{{VALUE}}",
    "{{DATE}}",
    "<% tp.file.title %>",
    "$&",
    "null",
    "true",
    "007",
    "1e3",
    "word",
    "é",
    "雨",
    "🌱",
    "\u2028",
    "\uFEFF",
  ],
]);

export const noteText = madeOf([
  "## Jobs\n",
  "# Top\n",
  "- a\n",
  "\n",
  "\r\n",
  "text",
  "text\r\n",
  "```\n",
  "---\n",
  "---\r\n",
  "a: 1\n",
  "k:: v\n",
  "  ",
  "\uFEFF",
]);
