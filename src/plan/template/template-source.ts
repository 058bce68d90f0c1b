import type { Content, OfferedTemplate } from "../note-content";

/** What a Template choice makes its note from. */
export interface TemplateSource extends OfferedTemplate {
  path?: string;
  /** Where such notes usually are. */
  folder?: string;
  /** Where the source itself says that they go. */
  statedFolder?: string;
  isEmptyNote?: boolean;
  /** Set by a source that has no file, but whose properties are offered as a template's are. It adapts those fields. */
  fitFields?: () => void;
  /** What the user should know of the note that was made from it. */
  warningsFor?: (note: Content) => string[];
}
