import type { Stage } from "../../form/stages";
import { plainText, type Slot, slotOf } from "../../format/pieces";
import type { CodeUnit } from "../../scripts/host/code-unit";
import type { Overlay } from "../../vault/overlay";
import type { Target, Uses } from "../run";
import { evaluateText, type Formats } from "../trees";

// QuickAdd fills the tokens in what a script returns. That may hold answers, which are never parsed, so only the tokens
// that the script's author wrote are filled.

/** A whole token, or its start up to where the code works out the rest. */
const WRITTEN = /\{\{(?!MACRO)\w+(?:[^{}"'`$\n]*}}|:[^{}"'`$\n]*)/gi;

const written = new WeakMap<Overlay, Set<string>>();
/** The tokens that are being filled. A template that one includes may return it again. */
const filling = new WeakMap<Overlay, Set<string>>();

function setOf(sets: WeakMap<Overlay, Set<string>>, files: Overlay): Set<string> {
  const set = sets.get(files) ?? new Set();
  sets.set(files, set);
  return set;
}

export function noteTokens({ files }: Uses<"files">, units: CodeUnit[]): void {
  for (const start of units.flatMap(({ source }) => source.match(WRITTEN) ?? [])) setOf(written, files).add(start);
}

/** What a script has returned, with those tokens filled that are written in the run's scripts. */
export async function withWrittenTokens(
  run: Formats & Uses<"files">,
  slot: Slot,
  stage: Stage,
  target: Target,
): Promise<Slot> {
  const [starts, open] = [[...setOf(written, run.files)], setOf(filling, run.files)];
  if (typeof slot.value !== "string" || starts.length === 0) return slot;
  const parts = slot.text.split(/(\{\{[^{}\n]*}})/);
  for (const [index, part] of parts.entries()) {
    if (index % 2 === 0 || open.has(part) || part.includes("<%") || !starts.some((start) => part.startsWith(start)))
      continue;
    open.add(part);
    parts[index] = plainText(await evaluateText(run, part, stage, target).finally(() => open.delete(part)));
  }
  return { ...slot, ...slotOf(parts.join(""), slot.origin) };
}
