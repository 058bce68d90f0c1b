import { batch } from "@preact/signals-core";
import { isRecord } from "../../base/json";
import { appAddress, type Route } from "../routes";
import { type Notice, shownNotice } from "../state/notices";
import { currentRoute, visitCount } from "../state/route";

function visit(route: Route, notice?: Notice): void {
  batch(() => {
    currentRoute.value = route;
    visitCount.value++;
    shownNotice.value = notice;
  });
}

export function go(route: Route, options: { replace?: boolean; notice?: Notice } = {}): void {
  history[options.replace ? "replaceState" : "pushState"]({ route }, "", appAddress());
  visit(route, options.notice);
}

/** Shows the route that the browser's history entry holds. */
export function restoreRoute(): void {
  const state: unknown = history.state;
  const route = isRecord(state) && isRecord(state.route) ? (state.route as Route) : { view: "launcher" as const };
  // Coming back to a form must not save it, nor tell of an old refusal.
  if (route.view === "run") Object.assign(route.start, { launched: false, refused: undefined });
  visit(route);
}
