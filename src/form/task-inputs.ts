import type { Input } from "../format/input";
import { UNNAMED } from "../format/input-keys";
import type { TaskPart } from "../format/task-phrases";
import { PRIORITIES } from "../markdown/task-line";

/** A task's form: its sentence, and a field for each part that the sentence can name. */
export type TaskInputs = Record<"sentence" | TaskPart, Input>;

const PART = { optional: true, follows: true };

/** In the order of the form. Their keys are public, since links use them. */
export const TASK_INPUTS: TaskInputs = {
  sentence: { key: UNNAMED, label: "Task", widget: "text", placeholder: "e.g. Water the ferns friday !high" },
  due: { ...PART, key: "due", label: "Due", widget: "date" },
  scheduled: { ...PART, key: "scheduled", label: "Scheduled", widget: "date" },
  start: { ...PART, key: "start", label: "Start", widget: "date" },
  priority: {
    ...{ ...PART, key: "priority", label: "Priority", widget: "pick", placeholder: "Normal" },
    options: Object.keys(PRIORITIES).map((value) => ({ value, label: value.charAt(0).toUpperCase() + value.slice(1) })),
  },
  repeat: { ...PART, key: "repeat", label: "Repeat", widget: "text", placeholder: "e.g. every week" },
};
