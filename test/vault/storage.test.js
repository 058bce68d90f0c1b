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

describe("the handles that a folder's storage keeps", () => {
  const textAt = async (storage, path) => (await storage.open(path))?.text();

  async function withNote() {
    const root = await (
      await navigator.storage.getDirectory()
    ).getDirectoryHandle(crypto.randomUUID(), { create: true });
    const storage = new FolderStorage(root);
    await storage.makeFolder("a");
    await storage.write("a/b.md", new TextEncoder().encode("one"));
    return { root, storage };
  }

  it("spare a second look-up of a name", async () => {
    const { root, storage } = await withNote();
    root.getDirectoryHandle = () => Promise.reject(new Error("It was looked up again."));
    expect([await textAt(storage, "a/b.md"), (await storage.list("a")).length]).to.deep.equal(["one", 1]);
  });

  it("hide neither a removal nor a replacement by another program", async () => {
    const { root, storage } = await withNote();
    await root.removeEntry("a", { recursive: true });
    expect([await textAt(storage, "a/b.md"), await storage.list("a")]).to.deep.equal([undefined, undefined]);
    const other = new FolderStorage(root);
    await other.makeFolder("a");
    await other.write("a/b.md", new TextEncoder().encode("two"));
    expect(await textAt(storage, "a/b.md")).to.equal("two");
  });
});
