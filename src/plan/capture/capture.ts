import { Refusal } from "../../base/refusal";
import { type Piece, plainText } from "../../format/pieces";
import type { Tree } from "../../format/tree";
import { readCards, setCardText } from "../../markdown/canvas";
import type { Place } from "../../markdown/placement";
import { yamlString } from "../../markdown/yaml-text";
import { type CapturePosition, positionOf } from "../../settings/capture-position";
import type { CaptureChoice } from "../../settings/choice";
import { finishChoice } from "../afterwards";
import { withAttachments } from "../attachments";
import { sharedInto } from "../guided-share";
import type { Renders } from "../note-content";
import type { NoteTarget, Run, Target, Uses } from "../run";
import { type Parses, parseTree } from "../trees";
import { askCard } from "./card";
import { type Destination, destinationOf } from "./destination";
import { withEntry, withProperty, type Written } from "./entry";
import type { EntryForm, EntryMaker } from "./entry-form";
import { asListItem } from "./list-item";
import { anchoredPlace, offeredSection } from "./place";
import { prepareNote } from "./target-note";
import { declareTask } from "./task";

/** A capture choice, read: where it writes. */
interface Capture {
  position: CapturePosition;
  anchor: Tree;
  tight: boolean;
  offersHeading: boolean;
}

async function readCapture(run: Parses, choice: CaptureChoice): Promise<Capture> {
  const { position } = positionOf(choice);
  const anchor = await parseTree(run, "anchor" in position ? position.anchor : "", {
    origin: choice.name,
    escapes: true,
  });
  return { position, anchor, tight: choice.task || choice.tight, offersHeading: choice.offersHeading };
}

async function declareFormat(run: Run, base: Target, choice: CaptureChoice): Promise<EntryMaker> {
  const { position } = positionOf(choice);
  const text = choice.format.enabled ? choice.format.format : "{{VALUE}}";
  const format = await parseTree(run, text, { origin: choice.name, escapes: true });
  const entry = choice.task && position.kind !== "property" ? ["- [ ] ", ...format, "\n"] : format;
  // Declared as the property that it fills, so that its input gets that property's widget.
  const declared = position.kind === "property" ? [`---\n${yamlString(position.name)}: `, ...entry, "\n---\n"] : entry;
  await run.declare(declared, "content", base);
  return (target) => run.evaluate(entry, "content", target);
}

function isBlank(pieces: Piece[]): boolean {
  const hasEmbeds = pieces.some((piece) => typeof piece !== "string" && piece.embeds);
  return /^[ \t\r\n]*$/.test(plainText(pieces)) && !hasEmbeds;
}

function isAtCursor({ kind }: CapturePosition | Place): boolean {
  return kind === "cursor" || kind === "line-above" || kind === "line-below";
}

/** The note with the entry at its position, or `undefined` if the entry is blank. */
async function noteWithEntry(
  run: Renders & Uses<"questions" | "editor" | "form" | "mode" | "prefilled">,
  { position, anchor, tight, offersHeading }: Capture,
  { path, viaCanvas, isNew }: Destination,
  note: string,
  evaluated: Piece[],
  target: Target,
): Promise<Written | undefined> {
  if (position.kind === "property")
    return isBlank(evaluated) ? undefined : withProperty(note, position, evaluated, run.rendering);
  const section = offersHeading && position.kind === "bottom" ? await offeredSection(run, note) : undefined;
  const place = section ?? ("anchor" in position ? await anchoredPlace(run, position, anchor, note, target) : position);
  const pieces = await withAttachments(run, evaluated, path);
  if (isBlank(pieces)) return undefined;
  const editor = await run.editor.state();
  if (viaCanvas && (isAtCursor(place) || ("create" in place && place.create === "cursor")))
    throw new Refusal(
      "A canvas card has no cursor. Make the choice write at the top, at the bottom or next to a line.",
    );
  // A note that was picked in the form has no cursor, so the entry gets a line of its own at the end.
  const atEnd = isAtCursor(place) && !run.editor.hasCursor;
  // QuickAdd's line break at the bottom parts entries that have none of their own. A whole line can open a new note.
  const opensNote = isNew === true && note === "" && plainText(pieces).endsWith("\n");
  const manner = { tight: atEnd || tight || opensNote, selection: editor?.path === path ? editor : undefined };
  return withEntry(note, atEnd ? { kind: "bottom" } : place, pieces, manner, run.rendering);
}

/** Gives where the cursor goes afterwards. */
async function writeEntry(
  run: Renders & Uses<"questions" | "editor" | "form" | "mode" | "prefilled">,
  capture: Capture,
  destination: Destination,
  evaluated: Piece[],
  target: NoteTarget,
): Promise<number | undefined> {
  const { position } = capture;
  const { cardId } = destination;
  const path = run.files.follow(target.path);
  const file = (await run.files.text(path)) ?? "";
  const note = cardId === undefined ? file : (readCards(file).find(({ id }) => id === cardId)?.content ?? "");
  const written = await noteWithEntry(run, capture, { ...destination, path }, note, evaluated, target);
  if (!written) return undefined;
  const replaces =
    position.kind === "property" ? position.mode === "set" : position.kind === "inline" && position.replaceRest;
  await run.files.writeText(path, cardId === undefined ? written.text : setCardText(file, cardId, written.text), {
    replaces,
  });
  if (isAtCursor(position)) run.editor.setCursor(path, written.text, written.cursor);
  return cardId === undefined ? written.cursor : undefined;
}

/** The form of an entry that goes to the choice's own note and position. */
function atPosition(declareEntry: typeof declareFormat): EntryForm {
  return async (run, base, choice) => {
    const hasOwnTarget = !choice.captureToActiveFile && !choice.toDailyNote;
    const targetTree = await parseTree(run, hasOwnTarget ? choice.captureTo : "", { origin: choice.name });
    const capture = await readCapture(run, choice);
    await run.declare(targetTree, "target", base);
    await run.declare(capture.anchor, "anchor", base);
    const makeEntry = await declareEntry(run, base, choice);
    run.form.markEntry();

    const destination = await destinationOf(run, choice, targetTree, base);
    if (!destination) return undefined;
    let { path } = destination;
    if (destination.cardId === undefined) path = await prepareNote(run, choice, { ...base, ...destination });
    const target = { ...base, path };
    const isItem = choice.listItem && choice.writes === "format";
    return {
      path,
      pieces: await makeEntry(target),
      write: (pieces) => writeEntry(run, capture, destination, isItem ? asListItem(run, pieces) : pieces, target),
    };
  };
}

const ENTRY_FORMS: Record<CaptureChoice["writes"], EntryForm> = {
  format: atPosition(declareFormat),
  task: atPosition(declareTask),
  card: askCard,
};

export async function planCapture(run: Run, choice: CaptureChoice): Promise<void> {
  const { appendLink, writes } = choice;
  const base: Target = {
    lenient: appendLink.enabled && !appendLink.requireActiveFile,
    selectionAsValue: choice.useSelectionAsCaptureValue ?? run.settings.preferences.selectionAsValue,
  };
  const entry = await ENTRY_FORMS[writes](run, base, choice);
  if (!entry) return;
  const cursor = await entry.write(await sharedInto(run, entry.path, entry.pieces));
  await finishChoice(run, choice, entry.path, cursor);
}
