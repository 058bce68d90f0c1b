import { isList } from "../base/json";
import { quoted } from "../base/refusal";
import type { Stored } from "./json-file";

/** For each setting that Inlet uses, whether a value is one that it understands. */
export type Shape = Record<string, (value: unknown) => boolean>;

export const isText = (value: unknown): value is string => typeof value === "string";
export const isSwitch = (value: unknown): boolean => typeof value === "boolean";
export const isTexts = (value: unknown): boolean => isList(value) && value.every(isText);

/** One message for the settings of a file that are set, and not as `shape` has them. */
export function shapeProblems(stored: Stored, shape: Shape, file: string): string[] {
  const odd = Object.entries(shape).flatMap(([key, fits]) =>
    (stored[key] ?? "") === "" || fits(stored[key]) ? [] : [quoted(key)],
  );
  if (odd.length === 0) return [];
  return [
    `${quoted(file)} has ${odd.length > 1 ? "values" : "a value"} for ${odd.join(", ")} that Inlet does not know.`,
  ];
}
