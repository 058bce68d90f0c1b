import { html, type TemplateResult } from "lit";
import { classMap } from "lit/directives/class-map.js";
import { repeat } from "lit/directives/repeat.js";
import { own } from "../../base/json";
import { type Answer, type Answers, isBlankAnswer } from "../../format/answer";
import type { Field } from "../../format/input";
import { putBackKey, RESERVED } from "../../format/input-keys";
import "../widgets/field";
import type { FieldElement } from "../widgets/field";
import type { Refused } from "./form-run";

/** The problem that a field shows by itself. Being still blank is none, unless a name clash has brought the field up. */
export function ownProblem({ key, value, problem }: Field): string | undefined {
  return isBlankAnswer(value) && key !== RESERVED.fileExists ? undefined : problem;
}

/** A label that would take more than two lines beside its control, or be broken within a word. */
function isLong(label: string): boolean {
  return label.length > 32 || /\S{17}/.test(label);
}

/**
 * A form's fields. The one that a save was refused for is marked, and leaves the words to the alert if there is one.
 * `onAnswer` gets `undefined` for a field that is to be untouched again.
 */
export function renderFields(
  fields: Field[],
  answers: Answers,
  onAnswer: (key: string, value: Answer | undefined) => void,
  refused?: Refused,
  said: "in an alert" | "at the field" = "in an alert",
): TemplateResult {
  const putBack = ({ key }: Field, words: string): void => {
    onAnswer(putBackKey(key), words);
    if (!words) onAnswer(key, undefined);
  };
  const row = (field: Field): TemplateResult => {
    const isRefused = refused?.key === field.key;
    return html`<inlet-field
      class=${classMap({ alerted: isRefused && said === "in an alert", "long-label": isLong(field.label), follows: Boolean(field.follows) })}
      data-key=${field.key}
      .field=${field}
      .value=${own(answers, field.key)}
      .problem=${isRefused ? refused.message : ownProblem(field)}
      @answer=${({ detail }: CustomEvent<Answer>) => onAnswer(field.key, detail)}
      @put-back=${({ detail }: CustomEvent<string>) => putBack(field, detail)}
    ></inlet-field>`;
  };
  return html`${repeat(fields, ({ key }) => key, row)}`;
}

/** Few fill it in, so the form does not start there: a task's detail, a set property, another place, a property beside a share. */
function isAside({ offered, suggested, follows }: Field): boolean {
  return (
    follows === true || offered === "set" || offered === "place" || (offered !== undefined && suggested !== undefined)
  );
}

/** Focuses the field with a key, else the first that is empty, else the first. Gives whether there was one. */
export async function focusField(form: Element, key?: string): Promise<boolean> {
  const elements = [...form.querySelectorAll<FieldElement>("inlet-field")];
  const element =
    elements.find(({ field }) => field.key === key) ??
    elements.find(({ field, value }) => !isAside(field) && isBlankAnswer(value ?? field.value)) ??
    elements[0];
  await element?.updateComplete;
  element?.focus();
  return element !== undefined;
}
