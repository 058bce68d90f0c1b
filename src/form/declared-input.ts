import type { FieldSource, Input } from "../format/input";
import { type DeclaredField, describeRange, hasChoices } from "../schema/declared";

/** A field's values in use, behind what is declared for it. */
export function withChoices(source: FieldSource, { options, linksTo, query }: DeclaredField): FieldSource {
  return { ...source, declared: options ?? source.declared, linksTo, query };
}

/** The input that a declaration calls for, or `undefined` if it says no more than the field's type. */
export function declaredInput(input: Input, field: DeclaredField, source: FieldSource): Input | undefined {
  const { type, range, date, linksTo, pattern } = field;
  if (hasChoices(field)) {
    const link = type !== "link" ? undefined : linksTo?.kind === "media" && linksTo.embed ? "embed" : "link";
    return { ...input, widget: "pick", custom: true, source: withChoices(source, field), link };
  }
  if (input.multi) return undefined;
  const typed = { ...input, source: undefined, custom: undefined };
  if (date) {
    const rules = { dateFormat: date.format, withTime: type === "datetime", declaredDate: date };
    return { ...typed, ...rules, widget: date.isTime ? "time" : "date" };
  }
  if (type === "number")
    return { ...typed, ...range, widget: "number", placeholder: input.placeholder ?? describeRange(range) };
  if (type === "checkbox") return { ...typed, widget: "checkbox" };
  return pattern && input.widget === "text"
    ? { ...typed, placeholder: input.placeholder ?? pattern.replace(/\{\{([^:}]*)[^}]*}}/g, "‹$1›") }
    : undefined;
}
