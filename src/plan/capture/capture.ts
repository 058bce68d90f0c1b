import { quoted, Refusal } from "../../base/refusal";
import { parseFormat } from "../../format/parse";
import { type Piece, plainText, slotOf } from "../../format/pieces";
import { renderNote } from "../../format/render";
import type { Tree } from "../../format/tree";
import { readCards, setCardText } from "../../markdown/canvas";
import { findFrontMatter, readProperties, tryProperties } from "../../markdown/front-matter";
import { type Place, placeEntry, type Selection } from "../../markdown/placement";
import { addToProperty, setProperty } from "../../markdown/property-edit";

import { yamlString } from "../../markdown/yaml-text";
import { coerce } from "../../schema/coerce";
import { anchorSetting, placeOf } from "./place";
import { type Destination, destinationOf } from "./destination";
import { withAttachments } from "../attachments";
import type { Target } from "../token-scope";
import { editorState, setCursor } from "../current-note";
import { declareTree } from "../declare";
import { evaluate } from "../evaluate";
import { finishChoice } from "../afterwards";
import { createNote, cursorFromEnd, folderTemplate, NO_TEMPLATE, renderTemplate, templateAt } from "../note-content";
import type { Run } from "../run";
import { parseTree } from "../trees";
import type { CaptureChoice } from "../../settings/choice";

type NoteTarget = Target & { path: string };

/** A choice that does not create its note refuses a missing one, unless the user says otherwise for this run. */
async function askToCreate(run: Run, path: string): Promise<void> {
  const missing = `The note ${quoted(path)} does not exist, and this choice does not create it.`;
  if (run.state.problem) throw new Refusal(missing);
  const { value, key } = await run.answer(
    { key: "__qa.createNote", label: "Create the missing note", widget: "checkbox" },
    "last",
  );
  if (value !== "true") throw new Refusal(missing, key);
}

/** Creates the note if it is missing, or runs its own tags if the choice asks for that. Gives its path afterwards. */
async function prepareNote(run: Run, choice: CaptureChoice, target: NoteTarget): Promise<string> {
  const { path } = target;
  const text = await run.files.text(path);
  if (text === undefined) {
    const { enabled, createWithTemplate, template } = choice.createFileIfItDoesntExist;
    if (!enabled) await askToCreate(run, path);
    const source =
      enabled && createWithTemplate ? await templateAt(run, template, target) : await folderTemplate(run, path);
    const created = await createNote(run, source ?? NO_TEMPLATE, target, false);
    await run.live?.interpreter.settle(run);
    return run.files.follow(created.path);
  }
  if (choice.templater.afterCapture !== "wholeFile" || !text.includes("<%")) return path;
  // The note's tags run before the entry goes in, so that the entry is never among them.
  const tree = parseFormat(text, { origin: path, tagsOnly: true });
  const content = await renderTemplate(run, { ...NO_TEMPLATE, tree }, target, false);
  return run.files.writeText(content.path, content.text, { replaces: true });
}

interface Written {
  text: string;
  /** The end of the entry, or where its `tp.file.cursor` stood. */
  cursor: number;
}

function withEntry(
  run: Run,
  note: string,
  place: Place,
  pieces: Piece[],
  tight: boolean,
  selection?: Selection,
): Written {
  const entry = renderNote(["\n", ...pieces], run.rendering).slice(1);
  const splice = placeEntry(note, place, { text: entry, tight, selection });
  const tail = splice.trail + note.slice(splice.to);
  // Rendered among its neighbours, so that an entry that lands in a property or a field is written as one.
  const text = renderNote([note.slice(0, splice.from) + splice.lead, ...pieces, tail], run.rendering);
  if (findFrontMatter(note) && tryProperties(note) && !tryProperties(text)) readProperties(text);
  return { text, cursor: text.length - tail.length - (cursorFromEnd(pieces) ?? 0) };
}

function withProperty(run: Run, note: string, { name, mode }: CaptureChoice["property"], pieces: Piece[]): Written {
  if (!name.trim()) throw new Refusal("The choice names no property to write to.");
  const [only] = pieces;
  const slot = pieces.length === 1 && typeof only === "object" ? only : slotOf(plainText(pieces).trim(), "answer");
  const known = slot.shape ?? run.rendering.typeOf(name);
  const shape = mode === "add" ? { type: known?.type ?? "text", repeated: true } : known;
  const value = coerce(slot.value, { name, shape, quoted: false, locale: run.rendering.locale });
  const text =
    mode === "add" ? addToProperty(note, name, Array.isArray(value) ? value : [value]) : setProperty(note, name, value);
  return { text, cursor: text.length };
}

async function entryTree(run: Run, choice: CaptureChoice): Promise<Tree> {
  const format = choice.format.enabled ? choice.format.format : "{{VALUE}}";
  const tree = await parseTree(run, format, { origin: choice.name, escapes: true });
  return choice.task && !choice.property.enabled ? ["- [ ] ", ...tree, "\n"] : tree;
}

async function writeEntry(
  run: Run,
  choice: CaptureChoice,
  { cardId, viaCanvas }: Destination,
  trees: Record<"anchor" | "entry", Tree>,
  target: NoteTarget,
): Promise<number | undefined> {
  const evaluated = await evaluate(run, trees.entry, "content", target);
  const path = run.files.follow(target.path);
  const file = (await run.files.text(path)) ?? "";
  const note = cardId === undefined ? file : (readCards(file).find(({ id }) => id === cardId)?.content ?? "");
  const place = choice.property.enabled ? undefined : await placeOf(run, choice, trees.anchor, note, target);
  const pieces = place ? await withAttachments(run, evaluated, path) : evaluated;
  const hasEmbeds = pieces.some((piece) => typeof piece !== "string" && piece.embeds);
  if (/^[ \t\r\n]*$/.test(plainText(pieces)) && !hasEmbeds) return undefined;

  const editor = await editorState(run);
  const selection = editor?.path === path ? editor : undefined;
  const usesCursor = place?.kind === "cursor" || place?.kind === "line-above" || place?.kind === "line-below";
  const createsAtCursor = place && "create" in place && place.create === "cursor";
  if (viaCanvas && (usesCursor || createsAtCursor))
    throw new Refusal(
      "A canvas card has no cursor. Make the choice write at the top, at the bottom or next to a line.",
    );
  // A note that was picked in the form has no cursor, so the entry gets a line of its own at the end.
  const atEnd = usesCursor && !run.state.current?.cursor;
  const written = place
    ? withEntry(run, note, atEnd ? { kind: "bottom" } : place, pieces, atEnd || choice.task || choice.tight, selection)
    : withProperty(run, note, choice.property, pieces);

  const replaces = place ? place.kind === "inline" && place.replaceRest : choice.property.mode === "set";
  await run.files.writeText(path, cardId === undefined ? written.text : setCardText(file, cardId, written.text), {
    replaces,
  });
  if (usesCursor) setCursor(run, path, written.text, written.cursor);
  return cardId === undefined ? written.cursor : undefined;
}

export async function planCapture(run: Run, choice: CaptureChoice): Promise<void> {
  const { appendLink, property } = choice;
  const base: Target = {
    lenient: appendLink.enabled && !appendLink.requireActiveFile,
    selectionAsValue: choice.useSelectionAsCaptureValue ?? run.settings.preferences.selectionAsValue,
  };
  const origin = choice.name;
  const trees = {
    target: await parseTree(run, choice.captureToActiveFile ? "" : choice.captureTo, { origin }),
    anchor: await parseTree(run, property.enabled ? "" : anchorSetting(choice), { origin, escapes: true }),
    entry: await entryTree(run, choice),
  };
  await declareTree(run, trees.target, "target", base);
  await declareTree(run, trees.anchor, "anchor", base);
  // Declared as the property that it fills, so that its input gets that property's widget.
  const declared = property.enabled ? [`---\n${yamlString(property.name)}: `, ...trees.entry, "\n---\n"] : trees.entry;
  await declareTree(run, declared, "content", base);

  const destination = await destinationOf(run, choice, trees.target, base);
  if (!destination) return;
  let { path } = destination;
  if (destination.cardId === undefined) path = await prepareNote(run, choice, { ...base, path });
  await finishChoice(run, choice, path, await writeEntry(run, choice, destination, trees, { ...base, path }));
}
