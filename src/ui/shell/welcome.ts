import { html, nothing, type TemplateResult } from "lit";
import { customElement, state } from "lit/decorators.js";
import { Folder, FolderOpen, Inbox, Trash2, TriangleAlert } from "lucide";
import { withoutExtension } from "../../base/paths";
import { isNamed } from "../../base/refusal";
import { draftsOf, removeDraft } from "../../waiting/drafts";
import { forgetVault, newVault, vaultForFolder, type VaultRecord } from "../../vault/registry";
import { checkStorage } from "../actions/browser-storage";
import { enterVault, leaveVault, loadVaults, regainAccess } from "../actions/vaults";
import { engine } from "../bridge";
import { LightElement, reporting } from "../element";
import { chooseFiles } from "../files";
import { icon, iconButton } from "../icon";
import { storageFault } from "../state/browser-storage";
import { showNotice, shownNotice } from "../state/notices";
import { currentRoute } from "../state/route";
import { waitingShares } from "../state/shares";
import { activeVault, activeVaultId, rememberedVaults } from "../state/vault";
import { counted } from "../words";
import { lastExport } from "./keeping";

async function pickFolder(): Promise<void> {
  if (storageFault.value?.isTotal) throw new Error(storageFault.value.text);
  try {
    const handle = await window.showDirectoryPicker?.({ id: "vault", mode: "readwrite" });
    if (handle) await enterVault(await vaultForFolder(handle));
  } catch (error) {
    if (!isNamed(error, "AbortError")) throw error;
  }
}

async function openPrivate(create: () => VaultRecord, source?: Blob | "demo"): Promise<void> {
  await checkStorage();
  if (storageFault.value) throw new Error(storageFault.value.text);
  const vault = create();
  let links: string[];
  try {
    links = source ? await engine.fill(vault, source) : [];
  } catch (error) {
    await forgetVault(vault).catch(() => undefined);
    throw error;
  }
  await enterVault(vault);
  if (links.length === 0) return;
  const text = `Imported without ${counted(links.length, "symbolic link")}, which a browser cannot store.`;
  showNotice({ text, details: links.slice(0, 5) });
}

async function importZip(): Promise<void> {
  const [zip] = await chooseFiles(".zip,application/zip");
  if (zip) await openPrivate(() => newVault(withoutExtension(zip.name)), zip);
}

async function tryDemo(): Promise<void> {
  const known = rememberedVaults.value.find(({ demo }) => demo);
  await (known ? enterVault(known) : openPrivate(() => ({ ...newVault("Demo vault"), demo: true }), "demo"));
}

async function reopen(vault: VaultRecord): Promise<void> {
  await regainAccess(vault);
  await enterVault(vault);
}

async function forget(vault: VaultRecord): Promise<void> {
  const drafts = await draftsOf(vault.id);
  const losses = [
    !vault.handle && "its notes, which exist only in this browser",
    drafts.length > 0 && counted(drafts.length, "unsaved draft"),
  ].filter(Boolean);
  if (losses.length > 0 && !confirm(`Forgetting “${vault.name}” deletes ${losses.join(", and ")}. Go on?`)) return;
  if (activeVaultId.value === vault.id) await leaveVault();
  await Promise.all([engine.forget(vault.id), forgetVault(vault), ...drafts.map(({ id }) => removeDraft(id))]);
  await loadVaults();
  document.querySelector("main")?.focus();
}

/** The styles show one theme's picture. The other is lazy, and so is never fetched. */
function picture(theme: "light" | "dark"): TemplateResult {
  return html`<picture class=${theme}>
    <source media="(max-width: 560px)" srcset="screenshots/welcome-narrow-${theme}.webp" width="360" height="468" />
    <img
      loading="lazy"
      src="screenshots/welcome-wide-${theme}.webp"
      width="880"
      height="488"
      alt="Inlet showing a template for a plant as a form, with pickers and a date typed in words"
    />
  </picture>`;
}

/** The first screen, and the place to switch between vaults. */
@customElement("inlet-welcome")
export class Welcome extends LightElement {
  @state() private busy = false;

  protected override render(): TemplateResult {
    const vaults = rememberedVaults.value;
    const vault = activeVault.value;
    const hasPicker = window.showDirectoryPicker !== undefined;
    return html`
      <section class="page welcome" aria-busy=${this.busy}>
        <h1>
          ${vault ? "Vaults" : vaults.length > 0 ? "Welcome back" : "Capture into your vault, without opening Obsidian"}
        </h1>
        ${
          vaults.length > 0
            ? nothing
            : html`<p class="lead">
                Inlet turns your templates into forms and runs your QuickAdd choices, on the folder itself. It shows
                what it will write, and works offline. Your notes never leave this device.
              </p>`
        }
        ${this.storageWarning()} ${this.waiting()}
        ${
          vaults.length > 0
            ? html`<ul class="rows card">
                ${vaults.map((each) => this.row(each))}
              </ul>`
            : nothing
        }
        <div class="actions">
          ${hasPicker ? html`<button class="primary" @click=${this.working(pickFolder)}>${icon(FolderOpen)}Open vault</button>` : nothing}
          <button @click=${this.working(tryDemo)}>Try the demo vault</button>
        </div>
        <details ?open=${!hasPicker}>
          <summary>Keep a vault in this browser</summary>
          <p>
            ${hasPicker ? nothing : "This browser cannot open folders; Chrome, Edge and other Chromium browsers can."}
            You can keep a vault in the browser's private storage instead. Bring notes in as a zip, take them out as a
            zip under Settings, or pass a saved note on with Send to Obsidian. The browser can evict such a vault when
            space runs short, and a private window deletes it on closing.
          </p>
          <div class="actions">
            <button @click=${this.working(() => openPrivate(() => newVault("My notes")))}>Start an empty vault</button>
            <button @click=${this.working(importZip)}>Import a zip</button>
          </div>
        </details>
        ${vaults.length > 0 ? nothing : [picture("light"), picture("dark")]}
      </section>
    `;
  }

  protected override firstUpdated(): void {
    this.querySelector("button")?.focus();
  }

  /** Once a button has been refused for this cause, the alert says it. */
  private storageWarning(): TemplateResult | typeof nothing {
    const text = storageFault.value?.text;
    if (!text || shownNotice.value?.text === text) return nothing;
    return html`<div class="banner caution">
      ${icon(TriangleAlert)}
      <p>${text}</p>
    </div>`;
  }

  private waiting(): TemplateResult | typeof nothing {
    const route = currentRoute.value;
    const shares = waitingShares.value;
    const choice = route.view === "run" ? route.start.choiceName : undefined;
    if (activeVault.value || (!choice && shares.length === 0)) return nothing;
    const what =
      shares.length > 0
        ? `${counted(shares.length, "shared item is", "shared items are")} kept safe here`
        : `“${choice}” is waiting`;
    return html`<div class="banner">
      ${icon(Inbox)}
      <p>${what}. Open a vault to go on.</p>
    </div>`;
  }

  private row(vault: VaultRecord): TemplateResult {
    const place =
      vault.id === activeVault.value?.id ? "Open now" : vault.handle ? "Folder on this device" : "In this browser";
    return html`
      <li>
        <button class="quiet row" @click=${this.working(() => reopen(vault))}>
          ${icon(Folder)}<span class="grow"
            ><strong>${vault.name}</strong
            ><small>${place}${vault.handle ? nothing : ` · ${lastExport(vault)}`}</small></span
          >
        </button>
        ${iconButton(
          Trash2,
          `Forget ${vault.name}`,
          reporting(() => forget(vault)),
        )}
      </li>
    `;
  }

  private working(action: () => Promise<void>): () => void {
    return reporting(async () => {
      if (this.busy) return;
      this.busy = true;
      await action().finally(() => (this.busy = false));
    });
  }
}
