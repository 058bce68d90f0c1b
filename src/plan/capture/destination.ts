import { textOf } from "../../base/json";
import { isCanvas, isNote, isWithin, joinPath, tidyPath } from "../../base/paths";
import { quoted, Refusal } from "../../base/refusal";
import { pathSegments } from "../../format/file-names";
import type { Input, NoteFilter } from "../../format/input";
import { RESERVED } from "../../format/input-keys";
import { type Piece, plainText, slotOf } from "../../format/pieces";
import { FILTER_KEYS, readFilter, TokenOptions } from "../../format/tokens/options";
import type { Tree } from "../../format/tree";
import { readCards } from "../../markdown/canvas";
import type { CaptureChoice } from "../../settings/choice";
import { currentPath, type FindsCurrentNote } from "../current-note";
import { blankKey, type Names, resolveFolder, resolveTarget } from "../new-paths";
import { pickedNote } from "../picked-note";
import type { Target, Uses } from "../run";
import { noTargetMessage } from "./no-target";
import { OFFERED_PLACE, offeredAnswer, rememberedAnswer, remembering } from "./offered-place";
import { type KeptNote, noteCovering, offeredDay, pathOfNote } from "./period-note";

type Picks = Names & Uses<"questions" | "index">;
type Finds = FindsCurrentNote & Names & Uses<"evaluate" | "form" | "prefilled" | "report" | "settings" | "now">;

/** A note, or a text card of a canvas. */
export interface Destination {
  path: string;
  cardId?: string;
  /** A canvas card led here, so there is no cursor. */
  viaCanvas?: boolean;
  /** It is the note of a day or of another period. */
  kept?: KeptNote;
  /** The user has picked it in place of the choice's own note, whose template is not for it. */
  isOther?: boolean;
  /** This capture makes it. */
  isNew: boolean;
}

type Place = Omit<Destination, "isNew">;

/** Only the choice's own text can make a filter. An answer that starts with `#` is a name. */
function filterOf(pieces: Piece[]): NoteFilter | undefined {
  const start = typeof pieces[0] === "string" ? pieces[0].trimStart().toLowerCase() : "";
  const [head = "", ...rest] = plainText(pieces).trim().split("|");
  if (start.startsWith("#")) return readFilter(new TokenOptions([`tag:${head.replace(/\.md$/i, "")}`, ...rest]));
  if (FILTER_KEYS.some((key) => start.startsWith(`${key}:`))) return readFilter(new TokenOptions([head, ...rest]));
  if (!start.startsWith("property:")) return undefined;
  const [name = "", ...value] = head.slice("property:".length).split("=");
  if (!name.trim()) throw new Refusal("The target “property:” needs the name of a property.");
  return { ...readFilter(new TokenOptions(rest)), property: { name: name.trim(), value: value.join("=").trim() } };
}

function targetInput(filter: NoteFilter, creates: boolean): Input {
  const source = { kind: "notes", filter } as const;
  return { key: RESERVED.target, label: "Capture to", widget: "pick", source, custom: creates, createsNote: creates };
}

/** The note that an answer names, which may be a new one if the input allows. */
async function pathOfPick(run: Picks, input: Input, filter: NoteFilter, typed: string): Promise<string> {
  const picked = await pickedNote(run, input, typed);
  if (picked !== undefined) return picked;
  const [folder = ""] = filter.folders ?? [];
  const base = filter.folders?.some((each) => isWithin(tidyPath(typed), each) && typed.includes("/")) ? "" : folder;
  // A whole path, as a link gives it, names one note. A bare name is a wish for a new one.
  const named = isNote(typed) ? typed : { ...slotOf(typed, "answer"), key: RESERVED.target };
  const path = await resolveTarget(run, pathSegments([named]), ".md", base, RESERVED.target);
  if (!input.createsNote && (await run.files.findFile(path)) === undefined) {
    throw new Refusal(`There is no note ${quoted(typed)}, and this choice does not create notes.`, RESERVED.target);
  }
  return path;
}

async function pickTarget(run: Picks, choice: CaptureChoice, filter: NoteFilter): Promise<string | undefined> {
  const creates = choice.createFileIfItDoesntExist.enabled;
  const input: Input = {
    ...targetInput(filter, creates),
    required: creates ? "Pick a note to capture to, or name a new one." : noTargetMessage(run.index.catalog, filter),
  };
  const typed = textOf((await run.questions.answer(input, "target")).value).trim();
  return typed ? pathOfPick(run, input, filter, typed) : undefined;
}

/** The note that is picked in place of the choice's own. A remembered one that has gone is not made again. */
async function otherNote(
  run: Picks & Uses<"form" | "prefilled" | "report">,
  choice: CaptureChoice,
): Promise<string | undefined> {
  const placeholder = choice.toDailyNote && choice.period === "day" ? "Today's note" : "The choice's own note";
  const picker: Input = { ...targetInput({}, true), ...OFFERED_PLACE, placeholder };
  const last = rememberedAnswer(run, picker.key);
  const isThere = last !== "" && (await pickedNote(run, picker, last)) !== undefined;
  const input = { ...picker, ...remembering(isThere ? last : "") };
  const typed = textOf((await offeredAnswer(run, input)).value).trim();
  if (last && !isThere && !typed)
    run.report.notice(`${quoted(last)}, which you picked last time, is not there any more.`);
  return typed ? pathOfPick(run, input, {}, typed) : undefined;
}

async function targetNamed(run: Picks, choice: CaptureChoice, pieces: Piece[]): Promise<string | undefined> {
  const filter = filterOf(pieces);
  if (filter) return pickTarget(run, choice, filter);
  const segments = pathSegments(pieces);
  const name = segments.at(-1)?.written ?? "";
  if (/\.base$/i.test(name)) throw new Refusal(`${quoted(name)} is a base, which cannot take a capture.`);
  const key = blankKey(pieces);
  if (name === "" && key === undefined)
    return pickTarget(run, choice, { folders: [await resolveFolder(run, segments)] });
  const written = joinPath(...segments.map((segment) => segment.written));
  const mayBeFolder =
    name !== "" && !isNote(name) && !isCanvas(name) && (await run.files.findFile(`${written}.md`)) === undefined;
  if (mayBeFolder && (await run.files.locate(written))?.kind === "directory")
    return pickTarget(run, choice, { folders: [await resolveFolder(run, segments)] });
  return resolveTarget(run, segments, isCanvas(name) ? ".canvas" : ".md", "", key);
}

async function cardDestination(run: Names, path: string, id: string): Promise<Place> {
  const canvas = await run.files.text(path);
  if (canvas === undefined) throw new Refusal(`The canvas ${quoted(path)} does not exist.`);
  if (!id) throw new Refusal(`${quoted(path)} is a canvas, but the choice names no card in it.`);
  const card = readCards(canvas).find((each) => each.id === id);
  if (!card) throw new Refusal(`The canvas ${quoted(path)} has no card with the id ${quoted(id)}.`);
  if (card.type === "text") return { path, cardId: id, viaCanvas: true };
  if (card.type !== "file" || !isNote(card.content)) {
    throw new Refusal("Only a text card, or the card of a Markdown note, can take a capture.");
  }
  return { path: await resolveTarget(run, pathSegments([card.content]), ".md"), viaCanvas: true };
}

async function currentDestination(run: FindsCurrentNote & Names): Promise<Place | undefined> {
  const path = await currentPath(run, "required");
  if (path === undefined || !isCanvas(path)) return path === undefined ? undefined : { path };
  const [id, ...more] = run.editor.selectedCards;
  if (id === undefined || more.length > 0) throw new Refusal("Select exactly one card in the canvas to capture to.");
  return cardDestination(run, path, id);
}

async function placeOf(run: Finds, choice: CaptureChoice, tree: Tree, target: Target): Promise<Place | undefined> {
  const other = choice.offersOtherNote ? await otherNote(run, choice) : undefined;
  if (choice.toDailyNote && !choice.captureToActiveFile) {
    const { period, offersDay } = choice;
    const kept = noteCovering(run, period, offersDay && !other ? await offeredDay(run, period) : run.now);
    const path = await pathOfNote(run, kept);
    if (other === undefined || other === path) return { path, kept };
  }
  if (other !== undefined) return { path: other, isOther: true };
  if (choice.captureToActiveFile) return currentDestination(run);
  const path = await targetNamed(run, choice, await run.evaluate(tree, "target", target));
  if (path === undefined) return undefined;
  return isCanvas(path) ? cardDestination(run, path, choice.captureToCanvasNodeId.trim()) : { path };
}

/** Where a capture goes. A preview gets `undefined` while the user has yet to pick. */
export async function destinationOf(
  run: Finds,
  choice: CaptureChoice,
  tree: Tree,
  target: Target,
): Promise<Destination | undefined> {
  const place = await placeOf(run, choice, tree, target);
  return place && { ...place, isNew: (await run.files.findFile(place.path)) === undefined };
}
