import { html, type TemplateResult } from "lit";
import { repeat } from "lit/directives/repeat.js";
import { own } from "../../base/json";
import { type Answer, type Answers, isBlankAnswer } from "../../format/answer";
import type { Field } from "../../format/input";
import "../widgets/field";
import type { FieldElement } from "../widgets/field";
import type { Refused } from "./form-run";

/** A form's fields. One that is merely still blank shows no problem until a save has been refused for it. */
export function renderFields(
  fields: Field[],
  answers: Answers,
  onAnswer: (key: string, value: Answer) => void,
  refused?: Refused,
): TemplateResult {
  const row = (field: Field): TemplateResult => {
    const problem =
      refused?.key === field.key ? refused.message : isBlankAnswer(field.value) ? undefined : field.problem;
    return html`<inlet-field
      data-key=${field.key}
      .field=${field}
      .value=${own(answers, field.key)}
      .problem=${problem}
      @answer=${({ detail }: CustomEvent<Answer>) => onAnswer(field.key, detail)}
    ></inlet-field>`;
  };
  return html`${repeat(fields, ({ key }) => key, row)}`;
}

/** Focuses the field with a key, else the first that is empty, else the first. Gives whether there was one. */
export async function focusField(form: Element, key?: string): Promise<boolean> {
  const elements = [...form.querySelectorAll<FieldElement>("inlet-field")];
  const element =
    elements.find(({ field }) => field.key === key) ??
    elements.find(({ field, value }) => isBlankAnswer(value ?? field.value)) ??
    elements[0];
  await element?.updateComplete;
  element?.focus();
  return element !== undefined;
}
