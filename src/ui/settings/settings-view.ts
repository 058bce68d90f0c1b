import { html, nothing, type TemplateResult } from "lit";
import { customElement, state } from "lit/decorators.js";
import { Bookmark, Trash2 } from "lucide";
import type { Approval } from "../../scripts/host/approvals";
import type { StoredPreferences } from "../../settings/inlet-file";
import type { Preferences } from "../../settings/vault-settings";
import { DATE_LOCALES } from "../../format/locales";
import { bookmarklet } from "../../clip/bookmarklet";
import type { ChoiceSummary } from "../../engine/vault-view";
import { editSettings } from "../actions/edit-settings";
import { engine } from "../bridge";
import { setTheme, theme } from "../browser-preferences";
import { reporting, ViewElement } from "../element";
import { icon, iconButton } from "../icon";
import { appAddress } from "../routes";
import "../shell/keeping";
import { runnableChoices } from "../state/choices";
import { showNotice } from "../state/notices";
import { vaultView } from "../state/vault";
import { checkRow, linesRow, selectRow } from "../widgets/setting-rows";
import { when } from "../words";
import "./variables-editor";
import { shareRules } from "./share-rule-list";

function readAliases(text: string): Record<string, string> {
  const pairs = text.split("\n").map((line) => line.split("=").map((part) => part.trim()));
  return Object.fromEntries(
    pairs.flatMap(([alias, meaning]) => (alias && meaning ? [[alias.toLowerCase(), meaning]] : [])),
  );
}

function section(title: string, content: unknown): TemplateResult {
  return html`<section class="card padded fields" aria-label=${title}>
    <h2>${title}</h2>
    ${content}
  </section>`;
}

@customElement("inlet-settings")
export class SettingsView extends ViewElement {
  @state() private approvals: Approval[] = [];
  @state() private clipChoice = "";

  protected override async vaultChanged(): Promise<void> {
    this.approvals = await engine.approvals();
  }

  protected override render(): TemplateResult | typeof nothing {
    const preferences = vaultView.value?.preferences;
    if (!preferences) return nothing;
    return html`
      <div class="page">
        <h1>Settings</h1>
        <p class="faint">
          These start from QuickAdd's settings. Your changes go to .inlet.json in the vault; the theme and script
          approvals stay in this browser.
        </p>
        ${section("Forms", this.forms(preferences))} ${section("Dates", this.dates(preferences))}
        ${section("Global variables", html`<inlet-variables .variables=${preferences.globalVariables}></inlet-variables>`)}
        ${section("Sharing and clipping", this.clipping(preferences))} ${section("Scripts", this.scripts(preferences))}
        ${section(
          "Appearance",
          selectRow(
            "Theme",
            theme(),
            [
              ["system", "As the system"],
              ["light", "Light"],
              ["dark", "Dark"],
            ],
            setTheme,
          ),
        )}
        ${section("This vault", html`<inlet-keeping></inlet-keeping>`)}
      </div>
    `;
  }

  /** The render afterwards puts a control back if its change was refused. */
  private setPreferences(preferences: StoredPreferences): void {
    void editSettings({ kind: "preferences", preferences }, "Change a setting").then(() => this.requestUpdate());
  }

  private forms(now: Preferences): TemplateResult {
    return html`
      <div>
        ${checkRow("Ask one question at a time", now.askOneAtATime, (askOneAtATime) => this.setPreferences({ askOneAtATime }))}
        ${checkRow("Give text answers several lines", now.multilineInput, (multilineInput) => this.setPreferences({ multilineInput }))}
        ${checkRow("Use the selection as the text", now.selectionAsValue, (selectionAsValue) => this.setPreferences({ selectionAsValue }))}
      </div>
      ${selectRow(
        "Several lines in an inline field",
        now.multilineFields,
        [
          ["br", "Join with <br>, for Dataview"],
          ["block", "As a block of lines, which only Inlet reads"],
        ],
        (multilineFields) => this.setPreferences({ multilineFields }),
      )}
    `;
  }

  private dates({ dateLocale, dateAliases }: Preferences): TemplateResult {
    const names = new Intl.DisplayNames(["en"], { type: "language", languageDisplay: "standard" });
    const locales = DATE_LOCALES.map((code): [string, string] => [code, names.of(code) ?? code]).sort((one, other) =>
      one[1].localeCompare(other[1]),
    );
    const pluginLocale = vaultView.value?.pluginLocale;
    if (pluginLocale) locales.unshift(["", "As in the vault"]);
    const aliases = Object.entries(dateAliases).map((pair) => pair.join(" = "));
    return html`
      ${selectRow("Language of dates", pluginLocale === "used" ? "" : dateLocale, locales, (code) => this.setPreferences({ dateLocale: code }))}
      ${linesRow("Date aliases", aliases.join("\n"), (text) => this.setPreferences({ dateAliases: readAliases(text) }), "One on each line, such as tm = tomorrow.")}
    `;
  }

  private clipping(preferences: Preferences): TemplateResult {
    const { shareChoice } = preferences;
    const choices = runnableChoices.value.map(({ choice }) => choice);
    const shown = ({ name, source }: ChoiceSummary): string => (source.perFile ? `${name} (${source.perFile})` : name);
    const address = bookmarklet(appAddress(), this.clipChoice);
    const copy = async (): Promise<void> => {
      await navigator.clipboard.writeText(address);
      showNotice({ text: "Copied the bookmarklet." });
    };
    return html`
      ${selectRow(
        "Shares go to",
        shareChoice,
        choices.map((choice) => [choice.id, shown(choice)]),
        (id) => this.setPreferences({ shareChoice: id }),
      )}
      ${shareRules(preferences)}
      <h3>Bookmarklet</h3>
      <p>
        Drag the button to your bookmarks bar. On any page, select some text, or nothing for the whole article, and
        click the bookmark.
      </p>
      ${selectRow("The bookmarklet opens", this.clipChoice, [["", "The choice for shares"], ...choices.map((choice): [string, string] => [choice.source.perFile ? choice.id : choice.name, shown(choice)])], (name) => (this.clipChoice = name))}
      <div class="actions">
        <a class="button primary" href=${address} @click=${(event: Event) => event.preventDefault()}
          >${icon(Bookmark)}Clip to
          ${choices.find(({ id }) => id === this.clipChoice)?.name ?? (this.clipChoice || "Inlet")}</a
        >
        <button @click=${reporting(copy)}>Copy the bookmarklet</button>
      </div>
      <details>
        <summary>On Android</summary>
        <ol>
          <li>Press Copy the bookmarklet.</li>
          <li>Bookmark any page in Chrome, edit that bookmark, name it “Inlet” and paste over its address.</li>
          <li>To clip a page, type “Inlet” in the address bar and tap the bookmark.</li>
        </ol>
        <p>Once Inlet is installed, it is also in the share sheet.</p>
      </details>
    `;
  }

  private scripts({ scriptSeconds }: Preferences): TemplateResult {
    const limits = [...new Set([5, 15, 60, 300, scriptSeconds])].sort((one, other) => one - other);
    const after = (change: Promise<unknown>): void =>
      reporting(() => change.then(() => this.vaultChanged()).finally(() => this.requestUpdate()))();
    const row = (approval: Approval): TemplateResult => html`
      <li class="wrap">
        <span class="grow"
          ><strong>${approval.name}</strong
          ><small>Allowed ${when(approval.time)} · ${approval.hash.slice(0, 8)}</small></span
        >
        ${checkRow("Network", approval.network, (network) => after(engine.allow([{ ...approval, network }])))}
        ${iconButton(Trash2, `Withdraw the approval of ${approval.name}`, () => after(engine.revoke(approval.hash).then(() => this.closest("main")?.focus({ preventScroll: true }))))}
      </li>
    `;
    return html`
      ${
        this.approvals.length > 0
          ? html`<ul class="rows">
              ${this.approvals.map(row)}
            </ul>`
          : html`<p class="faint">No code has been allowed. A choice that needs some shows it and asks first.</p>`
      }
      ${selectRow(
        "Stop a script after",
        String(scriptSeconds),
        limits.map((seconds) => [String(seconds), `${seconds} seconds`]),
        (seconds) => this.setPreferences({ scriptSeconds: Number(seconds) }),
      )}
    `;
  }
}
