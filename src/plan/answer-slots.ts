import { type Json, textOf } from "../base/json";
import { fold, titleOf, withNoteExtension } from "../base/paths";
import { quoted } from "../base/refusal";
import { formatDate } from "../format/dates";
import type { Input } from "../format/input";
import { applyCase } from "../format/letter-case";
import { type Slot, slotOf } from "../format/pieces";
import type { AskToken, Output } from "../format/tree";
import { UNNAMED } from "../format/value-token";
import { isWikilink, splitAtCommas } from "../markdown/value-kinds";
import { yamlInline } from "../markdown/yaml-text";
import type { Target } from "./token-scope";
import type { Stage } from "../form/form";
import { linkTo } from "./afterwards";
import type { Run } from "./run";

/** Stands in a preview for what only code can tell. */
export function pendingSlot(run: Run): Slot {
  run.state.awaitsCode = true;
  return slotOf("…", "computed");
}

/** The note that a picker's answer means: a path, or the name of one of its options. */
export async function pickedNote(run: Run, input: Input, answer: string): Promise<string | undefined> {
  const text = answer.replace(/^@file:/, "").trim();
  const options = input.source ? await run.services.suggestions.all(input.source) : [];
  const path = /\.(md|canvas|base)$/i.test(text) ? await run.files.findFile(text) : undefined;
  if (path !== undefined) return path;
  const wanted = fold(withNoteExtension(text));
  const named = run.services.catalog.named(wanted.slice(wanted.lastIndexOf("/") + 1));
  const matches = named.filter(
    (each) => `/${fold(each)}`.endsWith(`/${wanted}`) && options.some(({ value }) => value === each),
  );
  return matches.sort((one, other) => one.length - other.length)[0];
}

async function fileText(run: Run, input: Input, output: Output, pick: string, from: string): Promise<string> {
  const path = pick.startsWith("@filecustom:") ? undefined : await pickedNote(run, input, pick);
  if (path !== undefined) {
    return output.fileMode === "link" ? linkTo(run, { path }, from) : output.fileMode === "path" ? path : titleOf(path);
  }
  const typed = pick.replace(/^@file(custom)?:/, "");
  if (pick.startsWith("@file:") || (!input.custom && !run.form.isPreset(input))) {
    run.refuse(`There is no note ${quoted(typed)} to pick for ${quoted(input.label)}.`, input.key);
  }
  return output.fileMode === "link" && !isWikilink(typed) ? `[[${typed}]]` : typed;
}

function listSlot(items: Json[], output: Output, text = textOf(items)): Slot {
  const slot = { ...slotOf(items, "answer"), text };
  const texts = items.map(textOf);
  if (output.listFormat === "inline")
    return { ...slotOf(textOf(items), "name"), shape: { type: "text", repeated: false } };
  if (output.listFormat === "yaml") return { ...slot, text: yamlInline(texts, "double") };
  if (output.listFormat !== "markdown") return slot;
  return { ...slot, indents: true, text: texts.map((item) => `- ${item.replaceAll("\n", "\n  ")}`).join("\n") };
}

async function shapedSlot(run: Run, token: AskToken, input: Input, value: Json, from: string): Promise<Slot> {
  const { output } = token;
  const shape = async (text: string): Promise<string> => {
    if (output.fileMode) return text && fileText(run, input, output, text, from);
    const trimmed = output.trim ? text.trim() : text;
    return output.linkItems && !isWikilink(trimmed) ? `[[${trimmed}]]` : trimmed;
  };
  const isCommaList = token.input.multi && typeof value === "string" && value !== "";
  if (Array.isArray(value) || isCommaList) {
    const items: Json[] = [];
    for (const item of Array.isArray(value) ? value : splitAtCommas(value)) {
      items.push(typeof item === "string" ? await shape(item) : item);
    }
    const isBlankField = items.length === 0 && input.vaultType && !run.form.variables.has(input.key);
    if (isBlankField) return slotOf("", "answer");
    return listSlot(items, output, isCommaList && !output.fileMode && !output.linkItems ? value : undefined);
  }
  if (typeof value !== "string") return slotOf(value, "answer");
  const text = applyCase(await shape(value || (output.fallback ?? "")), output.caseStyle);
  return { ...slotOf(text, output.fileMode ? "name" : "answer"), shape: output.shape };
}

/** What one occurrence of an input writes. */
export async function answerSlot(run: Run, token: AskToken, stage: Stage, target: Target): Promise<Slot> {
  const entry = run.form.declare(token.input, stage);
  if (entry.deferred && !run.live && !run.form.hasAnswer(entry.input)) return pendingSlot(run);
  const { value, date, key } = await run.answer(token.input, stage);
  const { dateFormat, snap } = token.output;
  if (token.input.key === UNNAMED && stage === "content") run.state.usesSharedText = true;
  if (date && dateFormat) return { ...slotOf(formatDate(date, { format: dateFormat, snap }), "computed"), key };
  const isPath = stage !== "content" && stage !== "anchor";
  // A page's title is one name, whatever slashes it holds.
  const flat = isPath && run.request.shared && typeof value === "string" && key in run.request.presets;
  const slot = await shapedSlot(
    run,
    token,
    entry.input,
    flat ? value.replace(/\s*[\\/]+\s*/g, " ") : value,
    target.path ?? "",
  );
  return { ...slot, key };
}
