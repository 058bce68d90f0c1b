import { type Answers, isBlankAnswer } from "../../format/answer";
import { cleanName, withoutLinkSyntax } from "../../format/file-names";
import type { Field } from "../../format/input";
import { isReserved, isUnnamed, NOTE_TEXT, RESERVED, UNNAMED } from "../../format/input-keys";

const NAME = { longest: 60, words: 8, longestAsValue: 100 };

/** The name of a note for a text: all of it if it is short and can be a name, else its first clause or words. */
export function noteNameFor(text: string): string {
  const [firstLine = ""] = text.trim().split("\n", 1);
  const clean = cleanName(withoutLinkSyntax(firstLine.replace(/^([-*+]( \[.])?|>) |https?:\/\//g, "")));
  if (clean.length <= NAME.longest) return clean || "Untitled";
  const [clause = clean] = clean.split(/(?<=\S \S+)[.,;!] /, 1);
  const words = clause.split(" ").slice(0, NAME.words);
  while (words.length > 1 && words.join(" ").length > NAME.longest) words.pop();
  return cleanName([...words.join(" ")].slice(0, NAME.longest).join("").replace(/[,;]$/, ""));
}

function takesText({ widget, key }: Field): boolean {
  return (widget === "text" || widget === "textarea") && !isReserved(key);
}

function mainTextField(fields: Field[]): Field | undefined {
  const texts = fields.filter(takesText);
  return (
    fields.find(({ key, options }) => key === UNNAMED && !options) ??
    texts.find(({ key }) => isUnnamed(key)) ??
    texts.find(({ offered }) => !offered) ??
    texts.find(({ key }) => key === NOTE_TEXT)
  );
}

/**
 * The presets that put a text into a form, if it has a place for one. What is too much for a note's name goes into
 * the note. With `isUnseen` so does a text that a name would spoil, since no form shows how it is cleaned.
 */
export function presetsFor(text: string, fields: Field[], isUnseen: boolean): Answers | undefined {
  const main = mainTextField(fields);
  if (!main) return undefined;
  const isName = isUnnamed(main.key) && main.label === "Name" && fields.some(({ key }) => key === NOTE_TEXT);
  const name = noteNameFor(text);
  const isTooMuch = isUnseen ? name !== text : text.includes("\n") || text.length > NAME.longestAsValue;
  return isName && isTooMuch ? { [main.key]: name, [NOTE_TEXT]: text } : { [main.key]: text };
}

/** Whether a form has a question that the user has to see. What a template merely offers is none. */
export function hasOpenQuestion(fields: Field[]): boolean {
  return fields.some(
    ({ key, value, optional, offered, unwritten }) =>
      unwritten === true ||
      key === RESERVED.clipboard ||
      key === RESERVED.fileExists ||
      (!offered && !optional && isBlankAnswer(value)),
  );
}
