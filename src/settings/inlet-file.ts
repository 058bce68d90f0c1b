import * as v from "valibot";
import { messageOf, Refusal } from "../base/refusal";
import { RICH_KINDS, VALUE_TYPES } from "../schema/field-type";
import { parseJsonObject } from "./json-file";
import { parseSettings } from "./validation";

export const INLET_FILE = ".inlet.json";
const VERSION = 1;

const stringMap = v.record(v.string(), v.string());

const PreferencesSchema = v.looseObject({
  askOneAtATime: v.optional(v.boolean()),
  multilineInput: v.optional(v.boolean()),
  selectionAsValue: v.optional(v.boolean()),
  multilineFields: v.optional(v.picklist(["br", "block"])),
  dateLocale: v.optional(v.string()),
  dateAliases: v.optional(stringMap),
  globalVariables: v.optional(stringMap),
  shareChoice: v.optional(v.string()),
  shareSites: v.optional(stringMap),
  shareTypes: v.optional(stringMap),
  scriptSeconds: v.optional(v.pipe(v.number(), v.minValue(1), v.maxValue(3600))),
});

const FieldSchema = v.looseObject({
  type: v.optional(v.picklist(VALUE_TYPES)),
  repeated: v.optional(v.boolean()),
  rich: v.optional(v.picklist(RICH_KINDS)),
  options: v.optional(v.array(v.string())),
});

const FileSchema = v.looseObject({
  version: v.optional(v.literal(VERSION), VERSION),
  choices: v.optional(v.array(v.unknown())),
  hidden: v.optional(v.array(v.string())),
  order: v.optional(v.array(v.string())),
  /** Choices that the user has moved: the id of the group, or "" for none. */
  groups: v.optional(stringMap),
  fields: v.optional(v.record(v.string(), FieldSchema)),
  settings: v.optional(PreferencesSchema),
});

export type InletFile = v.InferOutput<typeof FileSchema>;
export type StoredPreferences = v.InferOutput<typeof PreferencesSchema>;

/** Reads `.inlet.json`. Throws for one that is damaged or newer, which therefore can never be written over. */
export function parseInletFile(text: string): InletFile {
  try {
    const stored = parseJsonObject(text, INLET_FILE);
    if (typeof stored.version === "number" && stored.version > VERSION) {
      throw new Refusal(`It is version ${stored.version}, from a newer Inlet. Update Inlet to use it.`);
    }
    // The stored values, not what the schema made of them, so that every key keeps its place.
    return { version: parseSettings(FileSchema, stored).version, ...stored };
  } catch (error) {
    throw new Refusal(`Inlet's settings in ${INLET_FILE} are not used, and will not be changed. ${messageOf(error)}`);
  }
}
