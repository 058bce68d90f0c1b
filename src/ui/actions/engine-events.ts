import { batch } from "@preact/signals-core";
import type { EngineEvent } from "../../engine/open-vault";
import { hasScanned, indexProblem, indexProgress, unreadFiles } from "../state/indexing";
import { showNotice } from "../state/notices";
import { currentRoute } from "../state/route";
import { vaultRevision } from "../state/vault";
import { go } from "./navigation";
import { refreshVault } from "./refresh";
import { releaseSaved } from "./waiting";

async function tellOfRecovery({ completed, rolledBack }: Extract<EngineEvent, { kind: "recovered" }>): Promise<void> {
  const details = [
    ...completed.map(({ label }) => `“${label}” had been written in full.`),
    ...rolledBack.map(({ label }) => `“${label}” was taken back, and its answers are kept as a draft.`),
  ];
  const notice = { text: "A save was cut short last time.", details };
  await Promise.all(completed.map(({ origin }) => releaseSaved(origin)));
  // The form that is open may be the very one that was saved.
  if (currentRoute.value.view === "run" && completed.length > 0)
    return go({ view: "launcher" }, { replace: true, notice });
  showNotice(notice);
  vaultRevision.value++;
}

function endIndexing(problem: string): void {
  batch(() => {
    indexProgress.value = undefined;
    indexProblem.value = problem;
    hasScanned.value = true;
  });
}

/** Carries what the engine reports into the page's state. */
export function onEngineEvent(event: EngineEvent): void {
  switch (event.kind) {
    case "indexing":
      indexProgress.value = event;
      break;
    case "indexed":
      performance.mark("inlet:indexed");
      endIndexing("");
      unreadFiles.value = event.unread.count > 0 ? event.unread : undefined;
      vaultRevision.value++;
      break;
    case "index-failed":
      endIndexing(event.message);
      unreadFiles.value = undefined;
      break;
    case "changed":
      if (event.settings) void refreshVault();
      else vaultRevision.value++;
      break;
    case "choices":
      void refreshVault();
      break;
    case "recovered":
      void tellOfRecovery(event);
  }
}
