import type { Json } from "../base/json";
import { LIMITS } from "../base/limits";
import { quoted, Refusal } from "../base/refusal";
import { groupKey } from "../format/input-keys";
import type { Choice } from "../settings/choice";
import { usableChoice } from "../settings/choice-list";
import { planCapture } from "./capture/capture";
import { runSteps } from "./macro/steps";
import type { Uses } from "./run";
import { planTemplate } from "./template/template";

/** A preview cannot tell when code will end a recursion, so it follows a choice into itself only this often. */
const PREVIEWED_REPEATS = 3;

async function runGroup(run: Uses<"settings" | "questions" | "runChoice">, group: Choice): Promise<void> {
  const members = run.settings.choices.filter((listed) => listed.group === group.id);
  const options = members.map(({ id, name }) => ({ value: id, label: name }));
  const required = `Pick one of the choices in ${quoted(group.name)}.`;
  const { value } = await run.questions.answer(
    { key: groupKey(group.id), label: group.name, widget: "pick", options, required },
    "template",
  );
  const member = members.find(({ id }) => id === value);
  if (member) await run.runChoice(usableChoice(member, member.name));
}

async function checkEnds({ trail, mode }: Uses<"trail" | "mode">, name: string): Promise<void> {
  const endless = (): Refusal =>
    new Refusal(`Choices run each other without end: ${[...new Set(trail)].join(" → ")} → ${name}.`);
  if (trail.length >= LIMITS.choiceDepth) throw endless();
  if (trail.filter((each) => each === name).length >= PREVIEWED_REPEATS)
    await mode.lookAhead(() => Promise.reject(endless()));
}

/** Hands a choice to the planner for its type. */
export async function runChoice(
  outer: Uses<"trail" | "mode" | "within">,
  choice: Choice,
  member: string[],
): Promise<Json> {
  await checkEnds(outer, choice.name);
  const run = outer.within(choice.name);
  if (choice.type === "Macro") return runSteps(run, choice.macro.commands, member);
  if (choice.type === "Capture") await planCapture(run, choice);
  else if (choice.type === "Template") await planTemplate(run, choice);
  else await runGroup(run, choice);
  return null;
}
