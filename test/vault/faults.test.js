import { expect } from "chai";
import { settle, unsettledFiles } from "../../src/vault/recovery";
import { capture, creating, ifExists, macro, nested, template } from "../support/choices.js";
import { MemoryJournal, MemoryStorage } from "../support/memory.js";
import { QUICKADD, reasonOf, testVault } from "../support/vault.js";

const RUNS = {
  "one file": { choice: capture("new entry\\n") },
  "several files": {
    choice: macro(
      nested(capture("new entry\\n")),
      nested(capture("made", { captureTo: "A/B/New", ...creating })),
      nested(capture("more", { captureTo: "Other" })),
    ),
  },
  "an attachment": {
    choice: capture("{{VALUE}}\\n"),
    options: { attachments: [{ id: "1", name: "a.png", blob: new Blob(["picture"]), key: "value" }] },
  },
};

const half = (bytes) => bytes.slice(0, bytes.length >> 1);

/** `lasts`: every later step fails too, as after a closed tab. `damage`: what a failing write leaves behind. */
const FAULTS = {
  "a closed tab": {
    name: "AbortError",
    lasts: true,
    damage: (storage, path, bytes) => [
      storage.files.has(path) || storage.put(path, ""),
      storage.put(`${path}.crswap`, half(bytes)),
    ],
  },
  "a tab closed just after a step": { name: "AbortError", lasts: true, completes: true },
  "lapsed access": { name: "NotAllowedError", lasts: true, sparesJournal: true },
  "a full disk": {
    name: "QuotaExceededError",
    damage: (storage, path) => storage.files.has(path) || storage.put(path, ""),
  },
  "a failed close": { name: "AbortError", damage: (storage, path) => storage.files.has(path) || storage.put(path, "") },
  "a half-written file": {
    name: "InvalidStateError",
    damage: (storage, path, bytes) => storage.put(path, half(bytes)),
  },
  "a half-written file and a closed tab": {
    name: "AbortError",
    lasts: true,
    damage: (storage, path, bytes) => storage.put(path, half(bytes)),
  },
};

/** Wraps a storage and a journal so that their step number `failAt` fails. */
function faulty(storage, journal, fault, failAt) {
  const state = { steps: 0, armed: false };
  const wrap = (target, isJournal) =>
    new Proxy(target, {
      get:
        (_, method) =>
        async (...args) => {
          const step = state.armed ? state.steps++ : -1;
          const fails = step === failAt || (fault.lasts && step > failAt);
          if (!fails || (isJournal && fault.sparesJournal)) return target[method](...args);
          if (step === failAt && fault.completes) await target[method](...args);
          if (step === failAt && method === "write") fault.damage?.(storage, ...args);
          throw new DOMException("Injected.", fault.name);
        },
    });
  return { state, parts: { storage: wrap(storage, false), journal: wrap(journal, true) } };
}

function startingPoint(choice) {
  const files = { "Log.md": "old text\n", "Other.md": "other\n", [QUICKADD]: JSON.stringify({ choices: [choice] }) };
  return { storage: new MemoryStorage(files), journal: new MemoryJournal() };
}

/** Launches again, as after the fault, and checks that the run is all there, all absent, or put to the user. */
async function expectWholeOrAbsent(parts, versions, where) {
  const { workspace } = testVault({}, undefined, parts);
  const unsettled = await workspace.writing(() => unsettledFiles(workspace.committer));
  for (const { entry, path, before, after } of unsettled) {
    expect([before, after].some(Boolean), where).to.equal(true);
    await workspace.writing(() => settle(workspace.committer, entry.id, path, "before"));
  }
  const now = parts.storage.snapshot();
  const version = Object.keys(versions).find(
    (name) => JSON.stringify(Object.entries(versions[name]).sort()) === JSON.stringify(Object.entries(now).sort()),
  );
  expect(version, `${where}: ${JSON.stringify(now)}`).to.be.a("string");
  expect(
    [...parts.journal.records.values()].map(({ entry }) => entry.state),
    where,
  )
    .to.not.include("writing")
    .and.not.include("unsettled");
  return version;
}

describe("a fault at every step of a commit", () => {
  for (const [what, { choice, options }] of Object.entries(RUNS)) {
    for (const [cause, fault] of Object.entries(FAULTS)) {
      for (const action of ["save", "undo"]) {
        it(`leaves the ${action} of ${what} whole or absent after ${cause}`, async () => {
          const clean = startingPoint(choice);
          const versions = { absent: clean.storage.snapshot() };
          await testVault({}, undefined, clean).save(options);
          versions.whole = clean.storage.snapshot();
          const seen = new Set();
          for (let failAt = 0, reached = true; reached; failAt++) {
            const real = startingPoint(choice);
            const { state, parts } = faulty(real.storage, real.journal, fault, failAt);
            const vault = testVault({}, undefined, real);
            const { id } = action === "undo" ? await vault.save(options) : {};
            Object.assign(vault.workspace.committer, parts);
            state.armed = true;
            const worked = await (id ? vault.workspace.undo(id) : vault.save(options)).then(
              () => true,
              () => false,
            );
            const version = await expectWholeOrAbsent(real, versions, `step ${failAt}`);
            if (worked) expect(version, `step ${failAt}`).to.equal(id ? "absent" : "whole");
            seen.add(version);
            reached = state.steps > failAt;
          }
          expect([...seen]).to.have.members(["absent", "whole"]);
        });
      }
    }
  }
});

describe("a fault at every step of an Undo that merges", () => {
  for (const [cause, fault] of Object.entries(FAULTS)) {
    it(`leaves it whole or absent, with the other change, after ${cause}`, async () => {
      const seen = new Set();
      for (let failAt = 0, reached = true; reached; failAt++) {
        const real = startingPoint(RUNS["several files"].choice);
        const undone = { ...real.storage.snapshot(), "Log.md": "old text\ntheirs\n" };
        const vault = testVault({}, undefined, real);
        const { id } = await vault.save();
        real.storage.put("Log.md", `${vault.read("Log.md")}theirs\n`);
        const versions = { saved: real.storage.snapshot(), undone };
        const { state, parts } = faulty(real.storage, real.journal, fault, failAt);
        Object.assign(vault.workspace.committer, parts);
        state.armed = true;
        await vault.workspace.undo(id).catch(() => undefined);
        const version = await expectWholeOrAbsent(real, versions, `step ${failAt}`);
        expect(real.journal.records.get(id).entry.state, `step ${failAt}`).to.equal(version);
        seen.add(version);
        reached = state.steps > failAt;
      }
      expect([...seen]).to.have.members(["saved", "undone"]);
    });
  }

  it("counts as done once the user has finished it, so that it cannot take out an equal entry", async () => {
    const real = startingPoint(capture("same\\n"));
    const vault = testVault({}, undefined, real);
    const { id } = await vault.save();
    await vault.save();
    const { write } = real.storage;
    real.storage.write = async (path) => {
      real.storage.put(path, "damaged");
      throw new DOMException("Injected.", "AbortError");
    };
    await reasonOf(vault.workspace.undo(id));
    real.storage.write = write;
    const { workspace } = vault;
    const [{ entry, path }] = await workspace.writing(() => unsettledFiles(workspace.committer));
    await workspace.writing(() => settle(workspace.committer, entry.id, path, "after"));
    expect(await reasonOf(workspace.undo(id))).to.contain("already been undone");
    expect(vault.read("Log.md")).to.equal("same\nold text\n");
  });
});

describe("another program's change", () => {
  it("survives when it comes between the preview and the save", async () => {
    const vault = testVault({ "Log.md": "old\n" }, capture("new\\n"));
    await vault.preview();
    vault.storage.put("Log.md", "old\ntheirs\n");
    await vault.save();
    expect(vault.read("Log.md")).to.equal("new\nold\ntheirs\n");
  });

  it("survives when it comes between the plan and the write", async () => {
    const vault = testVault({ "Log.md": "old\n" }, capture("new\\n"));
    const put = vault.journal.put.bind(vault.journal);
    vault.journal.put = (...args) => {
      vault.journal.put = put;
      vault.storage.put("Log.md", "theirs\n");
      return put(...args);
    };
    await vault.save();
    expect(vault.read("Log.md")).to.equal("new\ntheirs\n");
  });

  it("is not overwritten unseen", async () => {
    const vault = testVault({ "Mold.md": "new", "Out.md": "old" }, template(ifExists("overwrite")));
    await vault.preview();
    vault.storage.put("Out.md", "theirs");
    expect(await reasonOf(vault.save())).to.contain("changed since the preview");
    expect(vault.read("Out.md")).to.equal("theirs");
  });

  it("in the saved lines stops Undo for every file of the run", async () => {
    const vault = testVault({ "Log.md": "", "Other.md": "" }, RUNS["several files"].choice);
    const { id } = await vault.save();
    vault.storage.put("Log.md", "theirs");
    const before = vault.storage.snapshot();
    expect(await reasonOf(vault.workspace.undo(id))).to.contain("“Log.md” has changed since");
    expect(vault.storage.snapshot()).to.deep.equal(before);
  });

  it("keeps a folder that the run made if something else is in it by then", async () => {
    const vault = testVault({}, capture("x", { captureTo: "A/B/New", ...creating }));
    const { id } = await vault.save();
    vault.storage.put("A/theirs.md", "t");
    await vault.workspace.undo(id);
    expect(Object.keys(vault.storage.snapshot()).filter((path) => path.startsWith("A"))).to.have.members([
      "A/",
      "A/theirs.md",
    ]);
  });
});

describe("a journal that cannot be stored", () => {
  it("stops the save before any write, and says what to do", async () => {
    const vault = testVault({ "Log.md": "old" }, capture("x"));
    vault.journal.put = () => Promise.reject(new DOMException("", "QuotaExceededError"));
    expect(await reasonOf(vault.save()))
      .to.contain("Nothing was written")
      .and.contain("Free some space");
    expect(vault.read("Log.md")).to.equal("old");
  });
});
