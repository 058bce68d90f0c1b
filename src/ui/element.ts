import { LitElement } from "lit";
import { session } from "./session";

let lastId = 0;

export function uniqueId(): string {
  return `i${++lastId}`;
}

/** Renders into the page itself, so that one style sheet serves all and ARIA's id references reach everywhere. */
export class LightElement extends LitElement {
  protected override createRenderRoot(): HTMLElement {
    return this;
  }

  protected emit<T>(type: string, detail: T): void {
    this.dispatchEvent(new CustomEvent(type, { detail }));
  }
}

/** An element that follows the session. `vaultChanged` is called on connecting and whenever the files change. */
export class SessionElement extends LightElement {
  private revision = -1;
  private listening = new AbortController();

  /** Aborts when the element leaves the page. */
  protected get lifetime(): AbortSignal {
    return this.listening.signal;
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.listening = new AbortController();
    const follow = (): void => {
      this.requestUpdate();
      if (this.revision === session.revision) return;
      this.revision = session.revision;
      this.vaultChanged?.()?.catch((error: unknown) => this.isConnected && session.fail(error));
    };
    session.addEventListener("change", follow, { signal: this.lifetime });
    follow();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.listening.abort();
  }

  protected vaultChanged?(): Promise<void> | undefined;
}

/** Wraps an action so that its failure becomes a notice. */
export function reporting<Args extends unknown[]>(
  action: (...args: Args) => Promise<unknown>,
): (...args: Args) => void {
  return (...args) => void action(...args).catch((error: unknown) => session.fail(error));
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
