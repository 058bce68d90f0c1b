import { html, nothing, type TemplateResult } from "lit";
import { customElement } from "lit/decorators.js";
import {
  ChevronsUpDown,
  FileText,
  History,
  type IconNode,
  Inbox,
  ListChecks,
  Settings,
  TableProperties,
  Zap,
} from "lucide";
import { SessionElement } from "../element";
import { icon } from "../icon";
import type { Route } from "../routes";
import { session } from "../session";

const PLACES: [label: string, shapes: IconNode, route: Route, also?: Route["view"]][] = [
  ["Capture", Zap, { view: "launcher" }, "run"],
  ["Notes", FileText, { view: "note" }],
  ["Fields", TableProperties, { view: "fields" }],
  ["Choices", ListChecks, { view: "choices" }, "choice"],
  ["History", History, { view: "history" }],
  ["Settings", Settings, { view: "settings" }],
];

@customElement("inlet-header")
export class Header extends SessionElement {
  protected override render(): TemplateResult {
    const { vault, shares, indexing } = session;
    return html`
      <header>
        <span class="brand"><img src="icons/icon.svg" alt="" width="26" height="26" />Inlet</span>
        ${
          vault
            ? html`
                <button class="quiet vault" title="Switch vault" @click=${() => session.go({ view: "vaults" })}>
                  <span>${vault.name}</span>${icon(ChevronsUpDown)}
                </button>
                ${
                  shares.length > 0
                    ? html`<button class="quiet pending" @click=${() => session.go({ view: "inbox" })}>
                        ${icon(Inbox)} <span class="word">Shared</span> <span class="count">${shares.length}</span>
                      </button>`
                    : nothing
                }
                <nav aria-label="Sections">${PLACES.map((place) => this.link(...place))}</nav>
              `
            : nothing
        }
        ${indexing ? html`<progress aria-label="Reading the vault's notes" max=${indexing.total} value=${indexing.done}></progress>` : nothing}
      </header>
    `;
  }

  private link(label: string, shapes: IconNode, route: Route, also?: Route["view"]): TemplateResult {
    const isCurrent = session.route.view === route.view || session.route.view === also;
    const follow = (event: Event): void => {
      event.preventDefault();
      session.go(route.view === "note" && !isCurrent ? { view: "note", path: session.current?.path } : route);
    };
    return html`<a href="./" aria-current=${isCurrent ? "page" : "false"} @click=${follow}
      >${icon(shapes)}<span>${label}</span></a
    >`;
  }
}
