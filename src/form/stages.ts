/** The parts of a choice, in the order in which their inputs are asked. A capture's own text is moved up to `main`. */
export const STAGES = [
  "template",
  "main",
  "name",
  "folder",
  "current",
  "target",
  "anchor",
  "content",
  "place",
  "blank",
  "text",
  "set",
  "last",
] as const;
export type Stage = (typeof STAGES)[number];

/** Whether what is evaluated at a stage becomes part of a path. */
export function isPathStage(stage: Stage): boolean {
  return stage !== "content" && stage !== "anchor";
}
