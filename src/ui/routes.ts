import type { Answers } from "../format/answer";

/** How a form was opened. It is kept in the history entry, so a reload comes back to it. */
export interface RunStart {
  choiceId?: string;
  /** From a link, until the vault is open and it can be looked up. */
  choiceName?: string;
  presets?: Answers;
  now?: string;
  shareId?: string;
  /** The name of the vault that a link is meant for. */
  vault?: string;
  /** The draft that holds a link's text until the form has its own. */
  linkDraftId?: string;
  /** Picked in the launcher: it saves at once if it has nothing to ask. */
  launched?: boolean;
  /** Why the launcher could not save it without the form. */
  refused?: { message: string; key?: string };
}

export type Route =
  | { view: "launcher" | "vaults" | "fields" | "choices" | "history" | "inbox" | "settings" }
  | { view: "run"; start: RunStart }
  | { view: "note"; path?: string; offset?: number }
  | { view: "choice"; id: string; initial?: unknown };

/** The app's own address, without a query or a fragment. */
export function appAddress(): string {
  return new URL(".", location.href).href;
}
