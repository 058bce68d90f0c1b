import type { Declarations } from "./choice-source";
import type { Stored } from "./json-file";

export function boardChoices(vault: Declarations): Stored[] {
  void vault;
  return [];
}
