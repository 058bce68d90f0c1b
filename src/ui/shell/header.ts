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
import { go } from "../actions/navigation";
import { LightElement } from "../element";
import { icon } from "../icon";
import type { Route } from "../routes";
import { currentNote } from "../state/current-note";
import { currentRoute } from "../state/route";
import { waitingShares } from "../state/shares";
import { activeVault } from "../state/vault";
import "./index-progress";

const PLACES: [label: string, shapes: IconNode, route: Route, also?: Route["view"]][] = [
  ["Capture", Zap, { view: "launcher" }, "run"],
  ["Notes", FileText, { view: "note" }],
  ["Fields", TableProperties, { view: "fields" }],
  ["Choices", ListChecks, { view: "choices" }, "choice"],
  ["History", History, { view: "history" }],
  ["Settings", Settings, { view: "settings" }],
];

@customElement("inlet-header")
export class Header extends LightElement {
  protected override render(): TemplateResult {
    const vault = activeVault.value;
    const shares = waitingShares.value;
    return html`
      <header>
        <span class="brand"><img src="icons/icon.svg" alt="" width="26" height="26" />Inlet</span>
        ${
          vault
            ? html`
                <button class="quiet vault" title="Switch vault" @click=${() => go({ view: "vaults" })}>
                  <span>${vault.name}</span>${icon(ChevronsUpDown)}
                </button>
                ${
                  shares.length > 0
                    ? html`<button class="quiet pending" @click=${() => go({ view: "inbox" })}>
                        ${icon(Inbox)} <span class="word">Shared</span> <span class="count">${shares.length}</span>
                      </button>`
                    : nothing
                }
                <nav aria-label="Sections">${PLACES.map((place) => this.link(...place))}</nav>
              `
            : nothing
        }
        <inlet-index-progress></inlet-index-progress>
      </header>
    `;
  }

  private link(label: string, shapes: IconNode, route: Route, also?: Route["view"]): TemplateResult {
    const isCurrent = currentRoute.value.view === route.view || currentRoute.value.view === also;
    const follow = (event: Event): void => {
      event.preventDefault();
      go(route.view === "note" && !isCurrent ? { view: "note", path: currentNote.value?.path } : route);
    };
    return html`<a href="./" aria-current=${isCurrent ? "page" : "false"} @click=${follow}
      >${icon(shapes)}<span>${label}</span></a
    >`;
  }
}
