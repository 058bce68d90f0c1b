import type { Outcome } from "./request";

/** What the steps of a run have to tell besides their writes. */
export class Report {
  readonly outcome: Outcome = { notices: [] };
  readonly warnings = new Set<string>();
  /** The shared text has a place in the plan. */
  usesSharedText = false;

  notice(text: string): void {
    this.outcome.notices.push(text);
  }
}
