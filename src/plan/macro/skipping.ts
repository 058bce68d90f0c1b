import { quoted } from "../../base/refusal";
import { skipKey } from "../../format/input-keys";
import type { Command } from "../../settings/choice";
import type { Uses } from "../run";

/** Offers to skip a step that needs Obsidian. One that is `certain` to fail stops the run unless it is skipped. */
export async function isSkipped(
  run: Uses<"questions" | "report" | "mode">,
  command: Command,
  needs: string,
  certain: boolean,
): Promise<boolean> {
  const label = `Skip ${quoted(command.name)}`;
  const help = `This step ${certain ? "needs" : "may need"} ${needs}, which Inlet cannot provide.`;
  const key = skipKey(command.id || command.name);
  const skipped = (await run.questions.answer({ key, label, help, widget: "checkbox" }, "template")).value === "true";
  if (skipped) run.report.notice(`Skipped ${quoted(command.name)}, which needs ${needs}.`);
  else if (certain)
    run.mode.refuse(`The step ${quoted(command.name)} needs ${needs}. Tick ${label} to run the rest.`, key);
  return skipped;
}
