import { expect } from "chai";
import { Catalog } from "../../src/catalog/catalog";
import { Indexer } from "../../src/catalog/indexer";
import { Pace } from "../../src/catalog/pace";
import { ScanStart } from "../../src/engine/scan-start";
import { FolderStorage } from "../../src/vault/folder-storage";
import { VaultReader } from "../../src/vault/reader";
import { encode, MemoryStorage } from "../support/memory.js";

/** A folder of notes whose reads are logged. `onRead` may hold one back. */
function folderOf(paths, onRead = () => undefined) {
  const reads = [];
  const fileAt = (path, name) => ({
    ...{ kind: "file", name },
    getFile: async () => ({
      ...{ name, size: 6, lastModified: 1 },
      async arrayBuffer() {
        await onRead(reads.push(path));
        return encode("a:: 1\n").buffer;
      },
    }),
  });
  const directory = (prefix, name) => ({
    ...{ kind: "directory", name },
    async *values() {
      const below = paths.filter((path) => path.startsWith(prefix)).map((path) => path.slice(prefix.length));
      for (const each of new Set(below.map((path) => path.split("/")[0])))
        yield each.endsWith(".md") ? fileAt(prefix + each, each) : directory(`${prefix}${each}/`, each);
    },
  });
  return { reads, storage: new FolderStorage(directory("", "")) };
}

function launch(vaultId, { storage }, more = {}) {
  const catalog = new Catalog();
  const { promise: current, resolve } = Promise.withResolvers();
  const report = (status) => status.state === "current" && resolve();
  const parts = { vaultId, storage, catalog, pace: new Pace(), mayScan: async () => undefined, report, ...more };
  return { indexer: new Indexer(parts), catalog, current };
}

const NOTES = Array.from({ length: 600 }, (_, index) => `Bed ${index % 6}/Row ${index}.md`);

describe("a scan", () => {
  it("keeps its work when it is cut short, and is whole only once it has ended", async () => {
    const id = crypto.randomUUID();
    const cut = Promise.withResolvers();
    const { now } = performance;
    let clock = performance.now();
    // Each read takes 20 ms, and the 400th never ends.
    performance.now = () => clock;
    const onRead = (count) => (count < 400 ? void (clock += 20) : new Promise(() => cut.resolve()));
    const first = launch(id, folderOf(NOTES, onRead));
    await cut.promise.finally(() => (performance.now = now));
    await first.indexer.cache.writing;
    first.indexer.stop();

    const folder = folderOf(NOTES);
    const second = launch(id, folder);
    expect(await second.indexer.hadCache).to.equal(false);
    await second.current;
    expect(folder.reads.length).to.be.within(200, 260);
    expect(second.catalog.notes.size).to.equal(600);

    const again = folderOf(NOTES.slice(100));
    const third = launch(id, again);
    expect(await third.indexer.hadCache).to.equal(true);
    await third.current;
    expect([again.reads.length, third.catalog.notes.size]).to.deep.equal([0, 500]);
  });

  it("reads the folders that a form needs before the rest", async () => {
    const folder = folderOf(NOTES, () => scheduler.postTask(() => undefined));
    const { indexer, current } = launch(crypto.randomUUID(), folder);
    indexer.prefer(["Bed 2"]);
    await current;
    expect(folder.reads.findLastIndex((path) => path.startsWith("Bed 2/"))).to.be.below(150);
  });

  it("reads nothing while the user's own work runs", async () => {
    const [folder, pace, work] = [folderOf(NOTES), new Pace(), Promise.withResolvers()];
    pace.during(work.promise);

    const { indexer, current } = launch(crypto.randomUUID(), folder, { pace });
    await indexer.hadCache;
    // A scan that nothing holds back has ended meanwhile.
    await launch(crypto.randomUUID(), folderOf(NOTES.slice(0, 1))).current;
    const whileHeld = folder.reads.length;
    work.resolve();
    await current;
    expect([whileHeld, folder.reads.length]).to.deep.equal([0, 600]);
  });
});

describe("a launch's first scan", () => {
  const never = new Promise(() => undefined);

  it("waits for a slow observer, and so is not run twice", async () => {
    const [watching, late] = [Promise.withResolvers(), []];
    const start = new ScanStart(watching.promise, (hasScanned) => late.push(hasScanned));
    start.noteDrawn();
    const waiting = start.wait(never);
    setTimeout(() => watching.resolve(true));
    await waiting;
    expect(late).to.deep.equal([false]);
  });

  it("goes ahead for somebody who waits, and is made up for once the observer starts", async () => {
    const [watching, late] = [Promise.withResolvers(), Promise.withResolvers()];
    await new ScanStart(watching.promise, late.resolve).wait(Promise.resolve());
    watching.resolve(true);
    expect(await late.promise).to.equal(true);
  });
});

describe("what a reader has read", () => {
  const CHANGES = {
    "a file is changed": [true, (storage) => storage.put(".obsidian/app.json", "[]")],
    "a missing file appears": [true, (storage) => storage.put(".obsidian/plugins/calendar/data.json", "{}")],
    "a file is removed": [true, (storage) => storage.remove(".obsidian/app.json")],
    "a note is changed": [false, (storage) => storage.put("A.md", "b")],
  };
  for (const [change, [isOutdated, apply]] of Object.entries(CHANGES)) {
    it(`is ${isOutdated ? "outdated" : "still good"} once ${change}`, async () => {
      const storage = new MemoryStorage({ ".obsidian/app.json": "{}", ".obsidian/plugins/x/main.js": "", "A.md": "a" });
      const reader = new VaultReader(storage);
      await Promise.all([reader.text(".obsidian/app.json"), reader.text(".obsidian/plugins/calendar/data.json")]);
      await apply(storage);
      expect(await reader.isOutdated()).to.equal(isOutdated);
    });
  }
});
