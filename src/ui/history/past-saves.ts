import type { ReactiveControllerHost } from "lit";
import type { PastSave } from "../../engine/history";
import { engine } from "../bridge";

/** The saves that a view lists. They show at once, and the summaries that are not stored yet follow one by one. */
export class PastSaves {
  /** Newest first. Absent until the first load. */
  all: PastSave[] | undefined;
  private ticket = 0;

  constructor(private readonly host: ReactiveControllerHost & HTMLElement) {}

  get isComplete(): boolean {
    return this.all?.every(({ summary }) => summary) ?? false;
  }

  async load(pick: (saves: PastSave[]) => PastSave[] = (saves) => saves): Promise<void> {
    const ticket = ++this.ticket;
    const isWanted = (): boolean => ticket === this.ticket && this.host.isConnected;
    const saves = pick(await engine.history());
    if (!isWanted()) return;
    this.all = saves;
    this.host.requestUpdate();
    for (const save of saves.filter(({ summary }) => !summary)) {
      save.summary = await engine.summaryOf(save).catch(() => ({ gist: "", added: "" }));
      if (!isWanted()) return;
      this.host.requestUpdate();
    }
  }
}
