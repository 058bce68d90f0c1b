import { effect, untracked } from "@preact/signals-core";
import { LitElement, type PropertyValues } from "lit";
import { showFailure } from "./state/notices";
import { vaultRevision } from "./state/vault";

let lastId = 0;

export function uniqueId(): string {
  return `i${++lastId}`;
}

/**
 * Renders into the page itself, so that one style sheet serves all and ARIA's id references reach everywhere. It
 * renders again when a signal that its last render read has changed.
 */
export class LightElement extends LitElement {
  private stopWatching: (() => void) | undefined;

  override connectedCallback(): void {
    super.connectedCallback();
    if (this.hasUpdated) this.requestUpdate();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.stopWatching?.();
  }

  protected override createRenderRoot(): HTMLElement {
    return this;
  }

  protected override update(changed: PropertyValues): void {
    this.stopWatching?.();
    let hasRendered = false;
    // The effect's first run renders, and so learns what was read. A later run leaves the timing to Lit.
    this.stopWatching = effect(() => {
      if (hasRendered) return this.requestUpdate();
      hasRendered = true;
      super.update(changed);
    });
    if (!this.isConnected) this.stopWatching();
  }

  protected emit<T>(type: string, detail: T): void {
    this.dispatchEvent(new CustomEvent(type, { detail }));
  }
}

/** A screen, or a standing part of one, that loads or listens for as long as it is on the page. */
export class ViewElement extends LightElement {
  private listening = new AbortController();

  /** Aborts when the element leaves the page. */
  protected get lifetime(): AbortSignal {
    return this.listening.signal;
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.listening = new AbortController();
    // An element connects during its parent's render, and what it reads here is no concern of the parent's.
    untracked(() => this.connected?.());
    const unsubscribe = vaultRevision.subscribe(() => {
      this.vaultChanged?.()?.catch((error: unknown) => this.isConnected && showFailure(error));
    });
    this.lifetime.addEventListener("abort", unsubscribe);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.listening.abort();
  }

  protected connected?(): void;

  /** Called after `connected`, and whenever the vault's files or its index have changed. */
  protected vaultChanged?(): Promise<void> | undefined;
}

/** Wraps an action so that its failure becomes a notice. */
export function reporting<Args extends unknown[]>(
  action: (...args: Args) => Promise<unknown>,
): (...args: Args) => void {
  return (...args) => void action(...args).catch(showFailure);
}

export function valueOf(event: Event): string {
  return (event.target as HTMLInputElement).value;
}

export function isChecked(event: Event): boolean {
  return (event.target as HTMLInputElement).checked;
}

/** Whether a key press belongs to an input method, and so is not meant for the app. */
export function isComposing(event: KeyboardEvent): boolean {
  return event.isComposing || event.keyCode === 229;
}
