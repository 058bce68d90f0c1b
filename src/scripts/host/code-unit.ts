import { Refusal } from "../../base/refusal";
import type { CodeUnit } from "../../plan/request";
import type { Run } from "../../plan/run";
import type { Approvals } from "./approvals";

/** Notes that a run needs a piece of code. */
export async function codeUnit(run: Run, name: string, source: string): Promise<CodeUnit> {
  const digest = await crypto.subtle.digest("SHA-256", new TextEncoder().encode(source));
  const hash = [...new Uint8Array(digest)].map((byte) => byte.toString(16).padStart(2, "0")).join("");
  const unit = { hash, name, source, usesNetwork: /\b(fetch|request|requestUrl|tp\.web)\b/.test(source) };
  run.state.code.set(hash, unit);
  run.state.awaitsCode ||= !run.live;
  return unit;
}

export async function unapproved(approvals: Approvals, units: CodeUnit[]): Promise<CodeUnit[]> {
  const found = await Promise.all(units.map(({ hash }) => approvals.get(hash)));
  return units.filter((_, index) => !found[index]);
}

/** The one gate before code executes. Code that the preview could not foresee is put to the user now. */
export async function requireApproval({ live, services }: Run, units: CodeUnit[]): Promise<void> {
  const missing = await unapproved(services.approvals, units);
  if (missing.length === 0) return;
  if (live && !(await live.interpreter.whileWaiting(live.dialog.allow(missing)))) throw live.interpreter.cancel();
  if ((await unapproved(services.approvals, missing)).length > 0)
    throw new Refusal("The scripts have not been allowed.");
}
