import type { Declarations } from "./choice-source";
import type { Stored } from "./json-file";

export function baseChoices(vault: Declarations): Promise<Stored[]> {
  void vault;
  return Promise.resolve([]);
}
