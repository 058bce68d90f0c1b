import { signal } from "@preact/signals-core";
import type { Route } from "../routes";

export const currentRoute = signal<Route>({ view: "launcher" });

/** Grows with each navigation, so that the same route can be opened afresh. */
export const visitCount = signal(0);
