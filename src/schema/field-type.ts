export const VALUE_TYPES = ["text", "number", "checkbox", "date", "datetime", "link", "nested"] as const;
export type ValueType = (typeof VALUE_TYPES)[number];

export const RICH_KINDS = ["markdown", "html", "latex"] as const;
export type Rich = (typeof RICH_KINDS)[number];

export type TypeSource = "override" | "types.json" | "built-in" | "hint" | "inferred" | "derived";

export interface FieldType {
  type: ValueType;
  repeated: boolean;
  /** Every note leaves it blank, which says nothing of its type. */
  isUnused?: boolean;
  /** Its values are mostly sentences or addresses, which nobody picks a second time. */
  isWordy?: boolean;
  source: TypeSource;
  rich?: Rich;
  /** A fixed list of values that the user has set. */
  options?: string[];
}

export type Shape = Pick<FieldType, "type" | "repeated">;

/** What the user has said of a field in `.inlet.json`. */
export interface FieldOverride {
  type?: ValueType;
  repeated?: boolean;
  rich?: Rich;
  options?: string[];
}

export const TYPE_NAMES: Record<ValueType, string> = {
  text: "Text",
  number: "Number",
  checkbox: "Checkbox",
  date: "Date",
  datetime: "Date and time",
  link: "Link",
  nested: "Nested",
};
