import { textOf } from "../../base/json";
import type { Form } from "../../form/form";
import { TASK_INPUTS } from "../../form/task-inputs";
import { readTask, type TaskContext, taskOfLine } from "../../form/task-reading";
import type { Input } from "../../format/input";
import { TASK_PARTS } from "../../format/task-phrases";
import { fieldsText } from "../../markdown/task-line";
import type { Calls } from "../../scripts/host/calls";
import { placeOf } from "../../scripts/host/prompt-calls";
import { runningName, type Uses } from "../run";

/** The Tasks plugin's dialog, for scripts. A blank task is one that was cancelled, and gives the empty string. */
export function taskCalls(run: Uses<"form" | "questions" | "settings" | "now" | "trail">): Calls {
  return {
    async taskLine([given, where]) {
      const line = textOf(given).replace(/\s*[\r\n]\s*/g, " ");
      const context: TaskContext = { style: run.settings.tasks, now: run.now };
      if (line.trim()) context.edited = await taskOfLine(line, run.form, context);
      const sentence = {
        ...TASK_INPUTS.sentence,
        default: context.edited?.description,
        optional: true,
        isDialog: true,
      };
      const inputs = { ...TASK_INPUTS, sentence };
      const revise = async (answered: Form): Promise<Input[]> => {
        const { inputs: revised, isBlank } = await readTask(answered, inputs, context);
        const hasDetails = TASK_PARTS.some(
          (part) => answered.hasAnswer(inputs[part]) && answered.read(inputs[part]).value,
        );
        const understood = isBlank && hasDetails ? { problem: "Type the task." } : undefined;
        return Object.values({ ...revised, sentence: { ...sentence, understood } });
      };
      const { site = "", before } = placeOf(where);
      const prompt = { title: runningName(run), inputs: Object.values(inputs), revise, site: site + line, before };
      const reply = await run.questions.ask(prompt);
      if (!reply) return "";
      const { task, notes, isBlank } = await readTask(reply, inputs, context);
      // Scripts count on one line.
      const text = [task.description, ...notes.split("\n").map((note) => note.trim())].filter(Boolean).join(" ");
      return isBlank ? "" : task.lead + text + fieldsText(task.values, context.style.format);
    },
  };
}
