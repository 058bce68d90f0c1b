import { quoted, Refusal } from "../base/refusal";

/** The key of `{{VALUE}}`. */
export const UNNAMED = "value";

/** QuickAdd's prefix for keys that no template or script may use. */
const PREFIX = "__qa.";

/** The keys of the inputs that Inlet itself adds to a form. */
export const RESERVED = {
  target: `${PREFIX}captureTargetFilePath`,
  currentNote: `${PREFIX}currentNote`,
  folder: `${PREFIX}folder`,
  heading: `${PREFIX}heading`,
  day: `${PREFIX}day`,
  clipboard: `${PREFIX}clipboard`,
  createNote: `${PREFIX}createNote`,
  withoutTemplate: `${PREFIX}withoutTemplate`,
  fileExists: `${PREFIX}fileExists`,
} as const;

/** The others decide what may be overwritten, made or skipped, which is not for a link to say. */
const PRESETTABLE: string[] = [RESERVED.target, RESERVED.currentNote, RESERVED.folder, RESERVED.heading, RESERVED.day];

/** The key of the free text that a note from a template can be given. */
export const NOTE_TEXT = "note text";

export function propertyKey(name: string): string {
  return `property:${name}`;
}

export function isUnnamed(key: string): boolean {
  return key === UNNAMED || key.startsWith(`${UNNAMED}#`);
}

export function groupKey(groupId: string): string {
  return `${PREFIX}group.${groupId}`;
}

export function skipKey(stepId: string): string {
  return `${PREFIX}skip.${stepId}`;
}

/** The key of a question that code asks. A pick's is reserved, since a pick is no text to keep as a draft. */
export function askedKey(identity: string, isPick: boolean): string {
  return `${isPick ? PREFIX : ""}asked:${identity}`;
}

/** The key under which a field's words are kept once they have been put back into the sentence that they are from. */
export function putBackKey(fieldKey: string): string {
  return `${PREFIX}putBack.${fieldKey}`;
}

export function isPutBackKey(key: string): boolean {
  return key.startsWith(putBackKey(""));
}

export function isAskedKey(key: string): boolean {
  return key.startsWith(askedKey("", false)) || key.startsWith(askedKey("", true));
}

export function isSkipKey(key: string): boolean {
  return key.startsWith(skipKey(""));
}

export function isReserved(key: string): boolean {
  return key.startsWith(PREFIX);
}

export const RESERVED_RULE = `that start with ${PREFIX} are reserved`;

export function checkNotReserved(name: string): void {
  if (isReserved(name)) throw new Refusal(`Names ${RESERVED_RULE}.`);
}

export function checkPresettable(keys: string[]): void {
  const key = keys.find((each) => isReserved(each) && !PRESETTABLE.includes(each));
  if (key) throw new Refusal(`The name ${quoted(key)} is reserved, so it cannot be preset.`);
}
