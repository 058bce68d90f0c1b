import { expect } from "chai";
import { fillStorage, packVault, unpackVault } from "../../src/vault/archive";
import { FolderStorage } from "../../src/vault/folder-storage";
import { encode, MemoryStorage } from "../support/memory.js";
import { reasonOf } from "../support/vault.js";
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

describe("a zipped vault", () => {
  it("comes back as it was packed", async () => {
    const [original, copy] = [
      new MemoryStorage({ "A/é.md": "x\r\n", ".obsidian/app.json": "{}" }),
      new MemoryStorage(),
    ];
    await fillStorage(copy, unpackVault(await packVault(original, "Vault")));
    expect(copy.snapshot()).to.deep.equal(original.snapshot());
  });

  it("cannot reach outside the vault", async () => {
    expect(await reasonOf(fillStorage(new MemoryStorage(), [["a/../../x.md", encode("")]]))).to.contain(
      "not a path inside",
    );
  });

  it("is refused by name when it is no zip", () =>
    expect(() => unpackVault(encode("plain text"))).to.throw(/as a zip/));
});
