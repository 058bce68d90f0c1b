import { html, nothing, type TemplateResult } from "lit";
import { customElement } from "lit/decorators.js";
import { keyed } from "lit/directives/keyed.js";
import { reporting, SessionElement } from "./element";
import "./launcher";
import type { Route } from "./routes";
import "./run/run-view";
import { session } from "./session";
import "./shell/header";
import "./shell/notices";
import "./shell/welcome";

const LAZY_VIEWS: Partial<Record<Route["view"], () => Promise<unknown>>> = {
  note: () => import("./note/note-view"),
  fields: () => import("./fields/fields-view"),
  choices: () => import("./choices/choices-view"),
  choice: () => import("./choices/choice-editor"),
  history: () => import("./history/history-view"),
  inbox: () => import("./inbox/inbox-view"),
  settings: () => import("./settings/settings-view"),
};

@customElement("inlet-app")
export class App extends SessionElement {
  private readonly loaded = new Set<string>();
  private focusedVisit = "";

  override connectedCallback(): void {
    super.connectedCallback();
    const onKey = (event: KeyboardEvent): void => {
      const view = ({ k: "launcher", o: "note" } as const)[event.key];
      if (!view || !(event.ctrlKey || event.metaKey) || event.defaultPrevented || !session.vault) return;
      event.preventDefault();
      session.go({ view });
    };
    addEventListener("keydown", onKey, { signal: this.lifetime });
  }

  protected override render(): TemplateResult {
    const { ready, vault, route, visit, unsettled } = session;
    if (unsettled.length > 0) void import("./history/recovery-panel");
    return html`
      <inlet-header></inlet-header>
      <main tabindex="-1">
        <inlet-notices></inlet-notices>
        ${unsettled.length > 0 ? html`<inlet-recovery></inlet-recovery>` : nothing}
        ${ready ? keyed(`${vault?.id}/${visit}`, this.view(route)) : html`<p class="empty">Opening…</p>`}
      </main>
    `;
  }

  /** A view that has no field to focus would leave the focus on an element that is gone. */
  protected override updated(): void {
    const visit = `${session.vault?.id}/${session.visit}`;
    if (visit !== this.focusedVisit && document.activeElement === document.body)
      this.querySelector("main")?.focus({ preventScroll: true });
    if (visit !== this.focusedVisit) scrollTo(0, 0);
    this.focusedVisit = visit;
  }

  private view(route: Route): TemplateResult {
    if (!session.vault || route.view === "vaults") return html`<inlet-welcome></inlet-welcome>`;
    const load = LAZY_VIEWS[route.view];
    if (load && !this.loaded.has(route.view)) {
      reporting(async () => {
        await load();
        this.loaded.add(route.view);
        this.requestUpdate();
      })();
      return html`<p class="empty">Loading…</p>`;
    }
    switch (route.view) {
      case "run":
        return html`<inlet-run .start=${route.start}></inlet-run>`;
      case "note":
        return html`<inlet-note .path=${route.path} .offset=${route.offset}></inlet-note>`;
      case "choice":
        return html`<inlet-choice-editor .choiceId=${route.id} .initial=${route.initial}></inlet-choice-editor>`;
      case "fields":
        return html`<inlet-fields></inlet-fields>`;
      case "choices":
        return html`<inlet-choices></inlet-choices>`;
      case "history":
        return html`<inlet-history></inlet-history>`;
      case "inbox":
        return html`<inlet-inbox></inlet-inbox>`;
      case "settings":
        return html`<inlet-settings></inlet-settings>`;
      case "launcher":
        return html`<inlet-launcher></inlet-launcher>`;
    }
  }
}
