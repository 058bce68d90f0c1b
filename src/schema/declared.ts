import type { Shape } from "./shape";

/** Which notes count. Folders and files are alternatives; every tag is needed; any exclusion removes a note. */
export interface NoteFilter {
  folders?: string[];
  files?: string[];
  tags?: string[];
  excludeFolders?: string[];
  excludeFiles?: string[];
  excludeTags?: string[];
  property?: { name: string; value?: string };
}

/** The files that a field links to. Media are all files but notes and canvases. */
export type LinkedFiles = { kind: "notes"; filter: NoteFilter } | { kind: "media"; folders: string[]; embed: boolean };

/** JavaScript that lists a field's options. */
export interface OptionQuery {
  code: string;
  /** What the user is shown when asked to allow it. */
  name: string;
  gives: "values" | "notes";
  /** The note that the code knows as `current`. */
  current?: { path: string; text: string };
}

export interface Range {
  min?: number;
  max?: number;
  step?: number;
}

/** A field as Metadata Menu declares it. */
export interface DeclaredField extends Shape {
  name: string;
  /** The classes that declare it. A preset field has none. */
  classes: string[];
  options?: string[];
  linksTo?: LinkedFiles;
  query?: OptionQuery;
  range?: Range;
  /** With `linkFolder` it is written as a link. `{{YYYY}}` and the like in that folder are formats too. */
  date?: { format: string; isTime: boolean; linkFolder?: string };
  /** Text whose `{{parts}}` are asked for. */
  pattern?: string;
  /** The fields of a map, or of each map in a list. A nested field without them is typed as YAML or JSON. */
  children?: DeclaredField[];
  /** The plugin works out its value. */
  isComputed?: boolean;
}

export function hasChoices({ options, linksTo, query }: DeclaredField): boolean {
  return (options ?? linksTo ?? query) !== undefined;
}

/** A range in words, such as `1 to 5`. */
export function describeRange({ min, max }: Range = {}): string | undefined {
  if (min === undefined) return max === undefined ? undefined : `At most ${max}`;
  return max === undefined ? `At least ${min}` : `${min} to ${max}`;
}
