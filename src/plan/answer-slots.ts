import { type Json, textOf } from "../base/json";
import { titleOf } from "../base/paths";
import { quoted } from "../base/refusal";
import { isPathStage, type Stage } from "../form/stages";
import { isBlankAnswer } from "../format/answer";
import { formatDate } from "../format/dates";
import type { Input } from "../format/input";
import { UNNAMED } from "../format/input-keys";
import { applyCase } from "../format/letter-case";
import { pageSlot } from "../format/page-slots";
import { pendingSlot, type Slot, slotOf } from "../format/pieces";
import type { AskToken, Output } from "../format/tree";
import { isWikilink, splitAtCommas } from "../markdown/value-kinds";
import { yamlInline } from "../markdown/yaml-text";
import { linkTo, type WritesLinks } from "./link-to";
import { pickedNote } from "./picked-note";
import type { Target, Uses } from "./run";

type Picks = WritesLinks & Uses<"form" | "mode">;

async function fileText(run: Picks, input: Input, output: Output, pick: string, from: string): Promise<string> {
  const path = pick.startsWith("@filecustom:") ? undefined : await pickedNote(run, input, pick);
  if (path !== undefined) {
    return output.fileMode === "link" ? linkTo(run, { path }, from) : output.fileMode === "path" ? path : titleOf(path);
  }
  const typed = pick.replace(/^@file(custom)?:/, "");
  if (pick.startsWith("@file:") || (!input.custom && !run.form.isPreset(input))) {
    run.mode.refuse(`There is no note ${quoted(typed)} to pick for ${quoted(input.label)}.`, input.key);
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

async function shapedSlot(run: Picks, token: AskToken, input: Input, value: Json, from: string): Promise<Slot> {
  const { output } = token;
  const linkItems = output.linkItems ?? input.linkItems;
  const shape = async (text: string): Promise<string> => {
    if (output.fileMode) return text && fileText(run, input, output, text, from);
    const trimmed = output.trim ? text.trim() : text;
    return linkItems && trimmed && !isWikilink(trimmed) ? `[[${trimmed}]]` : trimmed;
  };
  const isCommaList = token.input.multi && typeof value === "string" && value !== "";
  if (Array.isArray(value) || isCommaList) {
    const items: Json[] = [];
    for (const item of Array.isArray(value) ? value : splitAtCommas(value)) {
      items.push(typeof item === "string" ? await shape(item) : item);
    }
    const isBlankField = items.length === 0 && input.vaultType && !run.form.variables.has(input.key);
    if (isBlankField) return slotOf("", "answer");
    return listSlot(items, output, isCommaList && !output.fileMode && !linkItems ? value : undefined);
  }
  if (typeof value !== "string") return slotOf(value, "answer");
  const text = applyCase(await shape(value || (output.fallback ?? "")), output.caseStyle);
  return { ...slotOf(text, output.fileMode ? "name" : "answer"), shape: output.shape };
}

export type WritesAnswers = Picks & Uses<"questions" | "report" | "sharedKeys">;

/** What one occurrence of an input writes. */
export async function answerSlot(run: WritesAnswers, token: AskToken, stage: Stage, target: Target): Promise<Slot> {
  const entry = run.form.declare(token.input, stage);
  if (entry.deferred && run.mode.awaitsCode && !run.form.hasAnswer(entry.input)) return pendingSlot();
  const isUnanswered = token.output.orNoteName && isBlankAnswer(textOf(run.form.read(entry.input).value));
  if (isUnanswered && target.path !== undefined)
    return slotOf(applyCase(titleOf(target.path), token.output.caseStyle), "name");
  const { value, date, key } = await run.questions.answer(token.input, stage);
  const { dateFormat, snap } = token.output;
  if (token.input.key === UNNAMED && stage === "content") run.report.usesSharedText = true;
  if (date && dateFormat) return { ...slotOf(formatDate(date, { format: dateFormat, snap }), "computed"), key };
  // A page's title is one name, whatever slashes it holds.
  const flat = isPathStage(stage) && typeof value === "string" && run.sharedKeys?.includes(key);
  const slot = await shapedSlot(
    run,
    token,
    entry.input,
    flat ? value.replace(/\s*[\\/]+\s*/g, " ") : value,
    target.path ?? "",
  );
  // What the template's author has asked to be a link stays one.
  const isLinked = Boolean(token.output.fileMode ?? token.output.linkItems) || entry.input.vaultType?.type === "link";
  const isOfPage =
    run.form.page && key !== UNNAMED && stage === "content" && !isLinked && run.form.isPreset(entry.input);
  return {
    ...(isOfPage ? pageSlot(slot, run.form.page?.shapeOf(key)) : slot),
    key,
    mayBeQuoted: run.form.variables.has(key),
  };
}
