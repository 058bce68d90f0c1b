import type { Answers } from "../format/answer";
import type { Field } from "../format/input";
import type { PageFacts } from "../format/page-facts";
import type { CodeUnit } from "../scripts/host/code-unit";

/** The note that the user is in. `from` and `to` are offsets into `text`, the note as it was when they were set. */
export interface CurrentNote {
  path: string;
  cursor?: { text: string; from: number; to: number };
  /** The selected cards, if it is a canvas. */
  cards?: string[];
}

export interface Attachment {
  id: string;
  name: string;
  blob: Blob;
  /** The input whose answer its embed follows. */
  key: string;
}

/** Everything that a run depends on besides the vault. The same request on the same vault gives the same plan. */
export interface RunRequest {
  choiceId: string;
  /** A choice that is being edited, in place of the stored one. */
  choice?: unknown;
  presets: Answers;
  answers: Answers;
  /** What the form shows for inputs whose default is a guess. It stands in for a new guess. */
  prefilled?: Answers;
  /** The keys of the questions of code that Save takes as the form showed them, also where they are untouched. */
  accepted?: string[];
  now: number;
  seed: number;
  /** The browser's language, which decides what `1,250` and `04/03/2026` mean. */
  locale: string;
  current?: CurrentNote;
  attachments?: Attachment[];
  /** The presets come from a share or a web page. */
  shared?: boolean;
  /** The share's address as a Markdown link, for a built-in choice that has no place for it. */
  link?: string;
  /** What a clipped page says of itself. */
  page?: PageFacts;
}

export interface Question {
  title: string;
  text?: string;
  fields: Field[];
  mayBeSkipped?: boolean;
}

/** The user, as a run that executes code can reach them. `undefined` and `false` mean that they cancelled. */
export interface Dialog {
  /** Gives `null` if they skip it. */
  ask(question: Question): Promise<Answers | null | undefined>;
  /** Gives the open question's answers once they change, or `undefined` once it closes. `fields` replace its own. */
  nextEdit(fields?: Field[]): Promise<Answers | undefined>;
  allow(units: CodeUnit[]): Promise<boolean>;
  readClipboard(): Promise<string>;
}

/** What the page should do once a run is saved. */
export interface Outcome {
  /** The note that the run was mainly about. */
  path?: string;
  open?: { path: string; offset?: number };
  clipboard?: string;
  notices: string[];
}
