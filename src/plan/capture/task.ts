import { TASK_INPUTS } from "../../form/task-inputs";
import { readTask, type TaskReading } from "../../form/task-reading";
import { UNNAMED } from "../../format/input-keys";
import { type Piece, slotOf } from "../../format/pieces";
import { TASK_PARTS } from "../../format/task-phrases";
import { fieldsText, type TaskFormat } from "../../markdown/task-line";
import type { Target, Uses } from "../run";
import type { EntryMaker } from "./entry-form";

type AsksForTask = Uses<
  "form" | "questions" | "mode" | "settings" | "now" | "selection" | "sharedKeys" | "unplaced" | "report"
>;

/** Attached files follow the description, since the plugin reads no field that has text after it. */
function entryOf({ task, notes, inputs }: TaskReading, format: TaskFormat): Piece[] {
  const description = { ...slotOf(task.description, "answer"), key: inputs.sentence.key };
  const below = notes ? ["\n", slotOf(notes.replace(/^(?=.)/gm, "  "), "answer")] : [];
  return [task.lead, description, fieldsText(task.values, format), ...below, "\n"];
}

/** Puts a task's inputs on the form. The entry is its line, with a line break. */
export async function declareTask(run: AsksForTask, base: Target): Promise<EntryMaker> {
  const { form, questions, now } = run;
  const style = run.settings.tasks;
  const selection = base.selectionAsValue && !run.sharedKeys && run.selection.trim() ? run.selection : undefined;
  const sentence = form.declare({ ...TASK_INPUTS.sentence, default: selection }, "content").input;
  // Each task of a macro has a sentence of its own, and so fields of its own.
  const suffix = sentence.key.slice(UNNAMED.length);
  const entries = TASK_PARTS.map((part) => {
    const input = { ...TASK_INPUTS[part], key: part + suffix, distinction: sentence.distinction };
    return [part, form.declare(input, "main")] as const;
  });
  const read = async (): Promise<TaskReading> => {
    const parts = Object.fromEntries(entries.map(([part, { input }]) => [part, input]));
    const reading = await readTask(form, { ...TASK_INPUTS, ...parts, sentence }, { style, now });
    for (const [part, entry] of entries) entry.input = reading.inputs[part];
    return reading;
  };
  // The fields follow the sentence even while there is no note to write to.
  await read();
  run.report.usesSharedText = true;

  return async () => {
    await questions.answer(TASK_INPUTS.sentence, "content");
    const reading = await read();
    for (const [, { input }] of entries) {
      const { problem } = form.read(input);
      form.countUse(input.key, 1);
      if (problem) run.mode.refuse(problem, input.key);
    }
    if (!reading.isBlank || run.unplaced.size > 0) return entryOf(reading, style.format);
    run.mode.refuse("There is nothing to add yet. Type the task.", sentence.key);
    return [];
  };
}
