import type { Json } from "../../base/json";
import type { CodeUnit } from "./code-unit";

/** Answers a call from the sandbox, made while `units` run. Nothing in `args` is trusted: check each where it is used. */
export type Call = (args: Json[], units: CodeUnit[]) => Json | Promise<Json>;

export type Calls = Record<string, Call>;
