import { isRecord } from "../base/json";
import { messageOf } from "../base/refusal";
import type { CurrentNote } from "../plan/request";
import type { SettingsEdit } from "../settings/edits";
import type { EngineEvent, UnsettledView } from "../engine/engine";
import type { VaultView } from "../engine/vault-view";
import { removeDraft } from "../waiting/drafts";
import { showBadge } from "../waiting/share-target";
import { keepSavedShare } from "../waiting/saved-shares";
import { pendingShares, removeShare, type Share } from "../waiting/shares";
import type { SaveOrigin } from "../vault/journal";
import { knownVaults, rememberVault, type VaultRecord } from "../vault/registry";
import { engine, openVault } from "./bridge";
import { appAddress, type Route } from "./routes";

export interface Notice {
  text: string;
  /** It tells why something was not saved or undone. */
  failed?: boolean;
  details?: string[];
  /** The saves that Undo reverses, and the shares that it then puts back. */
  undo?: { ids: string[]; shares?: Share[] };
  path?: string;
}

/** The state of the page. Components read it, and are told of every change. */
class Session extends EventTarget {
  /** False until it is known whether a vault can be opened without asking. */
  ready = false;
  route: Route = { view: "launcher" };
  /** Grows with each navigation, so that the same route can be opened afresh. */
  visit = 0;
  vaults: VaultRecord[] = [];
  vault: VaultRecord | undefined;
  view: VaultView | undefined;
  indexing: { done: number; total: number } | undefined;
  indexProblem = "";
  /** Grows whenever the vault's files or its index have changed. */
  revision = 0;
  current: CurrentNote | undefined;
  notice: Notice | undefined;
  shares: Share[] = [];
  unsettled: UnsettledView[] = [];
  /** Set when a newer version of the app is waiting. */
  applyUpdate: (() => void) | undefined;

  update(changes: Partial<Session> = {}): void {
    Object.assign(this, changes);
    this.dispatchEvent(new Event("change"));
  }

  go(route: Route, options: { replace?: boolean; notice?: Notice } = {}): void {
    history[options.replace ? "replaceState" : "pushState"]({ route }, "", appAddress());
    this.update({ route, visit: this.visit + 1, notice: options.notice });
  }

  restoreRoute(): void {
    const state: unknown = history.state;
    const route = isRecord(state) && isRecord(state.route) ? (state.route as Route) : { view: "launcher" as const };
    // Coming back to a form must not save it.
    if (route.view === "run") route.start.launched = false;
    this.update({ route, visit: this.visit + 1, notice: undefined });
  }

  fail(error: unknown): void {
    this.update({ notice: { text: messageOf(error), failed: true } });
  }

  async loadVaults(): Promise<void> {
    this.update({ vaults: await knownVaults().catch(() => []) });
  }

  async open(vault: VaultRecord): Promise<void> {
    this.update({
      vault: undefined,
      view: undefined,
      current: undefined,
      indexing: undefined,
      indexProblem: "",
      unsettled: [],
    });
    const view = await openVault(vault, (event) => this.receive(event));
    await rememberVault(vault).catch(() => undefined);
    this.update({ vault, view, ready: true, notice: this.notice?.failed ? undefined : this.notice });
    if (this.route.view === "vaults") this.go({ view: "launcher" }, { replace: true });
    navigator.storage.persist?.().catch(() => undefined);
    await Promise.all([this.loadVaults(), this.checkJournal()]);
  }

  /** Asks again for access that has lapsed. It must be called from a click or a key press. */
  async regainAccess(vault = this.vault): Promise<void> {
    const state = await vault?.handle?.requestPermission?.({ mode: "readwrite" }).catch(() => undefined);
    if (state === "denied" || state === "prompt")
      throw new Error(`Inlet was not given access to “${vault?.name}”. Allow it to go on.`);
  }

  async checkJournal(): Promise<void> {
    this.update({ unsettled: await engine.unsettled().catch(() => this.unsettled) });
  }

  async loadShares(): Promise<void> {
    this.update({ shares: await pendingShares().catch(() => []) });
    showBadge(this.shares);
  }

  /** Clears away the draft and the share of a save that is on disk. */
  async releaseSaved(origin: SaveOrigin = {}): Promise<void> {
    if (origin.shareId) await keepSavedShare(origin.shareId).catch(() => undefined);
    await this.release(origin);
  }

  /** Removes a draft and a share for good. */
  async release({ draftId, shareId }: SaveOrigin): Promise<void> {
    await Promise.allSettled([draftId && removeDraft(draftId), shareId && removeShare(shareId)]);
    if (shareId) await this.loadShares();
  }

  /** Reads the settings again and tells the views that the vault may have changed. */
  async refresh(load: () => Promise<VaultView> = () => engine.view()): Promise<void> {
    const { vault } = this;
    const view = vault && (await load().catch(() => undefined));
    if (view && vault === this.vault) this.update({ view, revision: this.revision + 1 });
  }

  /** Writes a change to `.inlet.json`. Gives whether that worked; if not, the notice says why. */
  async editSettings(edit: SettingsEdit, label: string): Promise<boolean> {
    try {
      await engine.editSettings(edit, label);
      await this.refresh();
      if (this.notice?.failed) this.update({ notice: undefined });
      return true;
    } catch (error) {
      this.fail(error);
      return false;
    }
  }

  private receive(event: EngineEvent): void {
    switch (event.kind) {
      case "indexing":
        return this.update({ indexing: event });
      case "indexed":
        performance.mark("inlet:indexed");
        return this.update({ indexing: undefined, indexProblem: "", revision: this.revision + 1 });
      case "index-failed":
        return this.update({ indexing: undefined, indexProblem: event.message });
      case "changed":
        return event.settings ? void this.refresh() : this.update({ revision: this.revision + 1 });
      case "recovered": {
        const details = [
          ...event.completed.map(({ label }) => `“${label}” had been written in full.`),
          ...event.rolledBack.map(({ label }) => `“${label}” was taken back, and its answers are kept as a draft.`),
        ];
        void Promise.all(event.completed.map(({ origin }) => this.releaseSaved(origin))).then(() => {
          const { route } = this;
          const notice = { text: "A save was cut short last time.", details };
          // The form that is open may be the very one that was saved.
          if (route.view === "run" && event.completed.length > 0)
            this.go({ view: "launcher" }, { replace: true, notice });
          else this.update({ notice, revision: this.revision + 1 });
        });
      }
    }
  }
}

export const session = new Session();
