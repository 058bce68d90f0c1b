import type { DeclaredField } from "./declared";
import type { Shape, ValueType } from "./shape";

export { type Shape, VALUE_TYPES, type ValueType } from "./shape";

export const RICH_KINDS = ["markdown", "html", "latex"] as const;
export type Rich = (typeof RICH_KINDS)[number];

export type TypeSource = "override" | "declared" | "types.json" | "built-in" | "hint" | "inferred" | "derived";

export interface FieldType extends Shape {
  /** Every note leaves it blank, which says nothing of its type. */
  isUnused?: boolean;
  /** Its values are mostly sentences or addresses, which nobody picks a second time. */
  isWordy?: boolean;
  source: TypeSource;
  rich?: Rich;
  /** A fixed list of values that the user has set. */
  options?: string[];
  /** What Metadata Menu says of it, unless the user has given it another type. */
  declared?: DeclaredField;
}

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
