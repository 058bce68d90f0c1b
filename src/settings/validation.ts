import * as v from "valibot";
import { quoted, Refusal } from "../base/refusal";

function refusalFor([issue]: [v.BaseIssue<unknown>, ...unknown[]]): Refusal {
  return new Refusal(
    `The setting ${quoted(v.getDotPath(issue) ?? "")} should be ${issue.expected}, but is ${issue.received}.`,
  );
}

/** What a schema makes of stored settings. Throws a refusal that names the first wrong one. */
export function parseSettings<T>(schema: v.GenericSchema<unknown, T>, stored: unknown): T {
  const result = v.safeParse(schema, stored);
  if (!result.success) throw refusalFor(result.issues);
  return result.output;
}
