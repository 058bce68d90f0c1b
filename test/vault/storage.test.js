import { expect } from "chai";
import { FolderStorage } from "../../src/vault/folder-storage";
import { MemoryStorage } from "../support/memory.js";
import { CONTRACT, observeStorage } from "./storage-contract.js";

// The same contract runs on a real folder in test/e2e/faults.test.js.
describe("the storage contract", () => {
  it("holds in memory", async () => expect(await observeStorage(new MemoryStorage())).to.deep.equal(CONTRACT));

  it("holds in private storage", async () => {
    const root = await (
      await navigator.storage.getDirectory()
    ).getDirectoryHandle(crypto.randomUUID(), { create: true });
    expect(await observeStorage(new FolderStorage(root))).to.deep.equal(CONTRACT);
  });
});
