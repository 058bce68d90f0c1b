import { html, nothing, type TemplateResult } from "lit";
import { customElement } from "lit/decorators.js";
import { keyed } from "lit/directives/keyed.js";
import { go } from "./actions/navigation";
import { reporting, ViewElement } from "./element";
import "./launcher/launcher";
import type { Route } from "./routes";
import "./shell/header";
import "./shell/keeping";
import "./shell/notices";
import { followKeyboard } from "./shell/screen";
import "./shell/welcome";
import { currentRoute, visitCount } from "./state/route";
import { activeVault, activeVaultId, isReady, unsettledFiles } from "./state/vault";

const LAZY_VIEWS: Partial<Record<Route["view"], () => Promise<unknown>>> = {
  run: () => import("./run/run-view"),
  note: () => import("./note/note-view"),
  fields: () => import("./fields/fields-view"),
  choices: () => import("./choices/choices-view"),
  choice: () => import("./choices/choice-editor"),
  history: () => import("./history/history-view"),
  inbox: () => import("./inbox/inbox-view"),
  settings: () => import("./settings/settings-view"),
};

function visitKey(): string {
  return `${activeVaultId.value}/${visitCount.value}`;
}

@customElement("inlet-app")
export class App extends ViewElement {
  private readonly loaded = new Set<string>();
  private focusedVisit = "";

  protected override connected(): void {
    const onKey = (event: KeyboardEvent): void => {
      const view = ({ k: "launcher", o: "note" } as const)[event.key];
      if (!view || !(event.ctrlKey || event.metaKey) || event.defaultPrevented || !activeVault.value) return;
      event.preventDefault();
      go({ view });
    };
    addEventListener("keydown", onKey, { signal: this.lifetime });
    followKeyboard(this.lifetime);
  }

  protected override render(): TemplateResult {
    const needsRecovery = unsettledFiles.value.length > 0;
    const screen = isReady.value
      ? keyed(visitKey(), this.view(currentRoute.value))
      : html`<p class="empty">Opening…</p>`;
    // A link's form loads while its vault opens. A failure is reported when the form is due.
    if (currentRoute.value.view === "run") LAZY_VIEWS.run?.().catch(() => undefined);
    if (needsRecovery) void import("./history/recovery-panel");
    return html`
      <inlet-header></inlet-header>
      <main tabindex="-1">
        <inlet-notices></inlet-notices>
        ${needsRecovery ? html`<inlet-recovery></inlet-recovery>` : nothing} ${screen}
      </main>
    `;
  }

  /** A view that has no field to focus would leave the focus on an element that is gone. */
  protected override updated(): void {
    const visit = visitKey();
    if (visit !== this.focusedVisit && document.activeElement === document.body)
      this.querySelector("main")?.focus({ preventScroll: true });
    if (visit !== this.focusedVisit) scrollTo(0, 0);
    this.focusedVisit = visit;
  }

  private view(route: Route): TemplateResult {
    if (!activeVault.value || route.view === "vaults") return html`<inlet-welcome></inlet-welcome>`;
    const load = LAZY_VIEWS[route.view];
    // The launcher loads the form before it opens one, and no key may fall between the two.
    const isLoaded = this.loaded.has(route.view) || (route.view === "run" && customElements.get("inlet-run"));
    if (load && !isLoaded) {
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
        return html`<inlet-launcher></inlet-launcher><inlet-keeping class="page" look="reminder"></inlet-keeping>`;
    }
  }
}
