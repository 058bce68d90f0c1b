export const VALUE_TYPES = ["text", "number", "checkbox", "date", "datetime", "link", "nested"] as const;
export type ValueType = (typeof VALUE_TYPES)[number];

export interface Shape {
  type: ValueType;
  repeated: boolean;
}
