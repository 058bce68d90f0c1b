import { createStore, del, get, set, values } from "idb-keyval";
import type { CodeUnit } from "./code-unit";

/** The user's leave to run one piece of code. It is kept in the browser, so no file or link can grant it. */
export interface Approval {
  version: 1;
  /** SHA-256 of the code, so that edited code asks again. */
  hash: string;
  name: string;
  network: boolean;
  time: number;
}

export interface Approvals {
  get(hash: string): Promise<Approval | undefined>;
  all(): Promise<Approval[]>;
  put(approval: Approval): Promise<void>;
  remove(hash: string): Promise<void>;
}

export function storedApprovals(): Approvals {
  const store = createStore("inlet-approvals", "approvals");
  return {
    get: (hash) => get(hash, store),
    all: () => values(store),
    put: (approval) => set(approval.hash, approval, store),
    remove: (hash) => del(hash, store),
  };
}

export async function unapproved(approvals: Approvals, units: CodeUnit[]): Promise<CodeUnit[]> {
  const found = await Promise.all(units.map(({ hash }) => approvals.get(hash)));
  return units.filter((_, index) => !found[index]);
}
