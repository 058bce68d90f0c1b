import type { Json } from "../base/json";
import type { Refusal } from "../base/refusal";
import type { Respondent } from "../form/questions";
import type { CodeUnit } from "../scripts/host/code-unit";
import type { Host } from "../scripts/host/interpreter";
import type { Task } from "../scripts/protocol";

/** All that differs between a sketch (`PreviewMode`), a preview with code running (`TrialMode`) and `SaveMode`. */
export interface Mode extends Respondent {
  /** Code that this pass does not run comes before this point, so the plan has gaps. */
  readonly awaitsCode: boolean;
  /** The first refusal, if the pass has gone on after one. */
  readonly problem: Refusal | undefined;
  /** Does a part of the run. A refusal in it goes to `refuse`. */
  attempt(work: () => Promise<unknown>): Promise<void>;
  /** Does work whose only use is to show the user what is to come. */
  lookAhead(work: () => Promise<unknown>): Promise<void>;
  /** Makes known that the run needs this code. */
  admit(units: CodeUnit[]): Promise<void>;
  /** Runs code and gives its result, or `undefined` if this pass runs none. */
  execute(host: Host, units: CodeUnit[], task: () => Promise<Task>): Promise<Json | undefined>;
  /** Waits for the hooks, timers and writes that code has left behind. */
  settle(host: Host): Promise<void>;
}
