// Takes the place of src/ui/bridge.ts in component tests: suggestions come from an in-memory vault.
import { testVault } from "./vault.js";

let vault = testVault();

export function useNotes(files) {
  vault = testVault(files);
}

function needsWorker() {
  throw new Error("Component tests have no vault worker.");
}

export const engine = {
  suggest: (source, query) => vault.suggest(source, query),
  approvals: async () => [],
  editSettings: needsWorker,
};

export { needsWorker as closeVault, needsWorker as openVault, needsWorker as remoteDialog };
