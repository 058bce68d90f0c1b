import type { Json } from "../../base/json";
import type { CodeUnit } from "./code-unit";

/** Waits for something that is not the code's doing, so that it does not count against the time limit. */
export type Uncounted = <T>(work: Promise<T>) => Promise<T>;

/** Answers a call from the sandbox, made while `units` run. Nothing in `args` is trusted: check each where it is used. */
export type Call = (args: Json[], units: CodeUnit[], uncounted: Uncounted) => Json | Promise<Json>;

export type Calls = Record<string, Call>;
