import { ZipWriter, BlobWriter, TextReader } from "@zip.js/zip.js/lib/zip-core-custom.js";
import { expect } from "chai";
import { zipSync } from "fflate";
import { fillStorage, packVault } from "../../src/vault/archive";
import { readZippedVault } from "../../src/vault/zipped-vault";
import { encode, MemoryStorage } from "../support/memory.js";
import { reasonOf } from "../support/vault.js";

const VAULT = { "Beds/Café 日本.md": "x\r\n", ".obsidian/app.json": "{}" };
const WHOLE = new MemoryStorage(VAULT).snapshot();
const HEADERS = { local: [0x04034b50, { flags: 6, size: 22 }], central: [0x02014b50, { flags: 8, size: 24 }] };

const under = (top, files = VAULT) =>
  Object.fromEntries(Object.entries(files).map(([path, text]) => [top + path, text]));
const zipOf = (files, options) =>
  zipSync(Object.fromEntries(Object.entries(files).map(([path, text]) => [path, encode(text)])), options);

/** Calls `edit` with the offsets of each header's flags and unpacked size. The method follows the flags. */
function patched(zip, edit) {
  const view = new DataView(zip.buffer);
  for (let at = 0; at + 4 <= zip.length; at++)
    for (const [mark, { flags, size }] of Object.values(HEADERS))
      if (view.getUint32(at, true) === mark) edit(view, { flags: at + flags, size: at + size });
  return zip;
}

const withFlags = (zip, value) => patched(zip, (view, { flags }) => view.setUint16(flags, value, true));
const withSize = (zip, value) => patched(zip, (view, { size }) => view.setUint32(size, value, true));

function replaced(zip, text, bytes) {
  const sought = encode(text);
  for (let at = 0; at < zip.length; at++)
    if (sought.every((byte, index) => zip[at + index] === byte)) zip.set(bytes, at);
  return zip;
}

async function imported(zip) {
  const storage = new MemoryStorage();
  await fillStorage(storage, await readZippedVault(new Blob([zip])));
  return storage.snapshot();
}

describe("a zipped vault", () => {
  it("comes back as it was packed, empty folders included", async () => {
    const original = new MemoryStorage(VAULT);
    await original.makeFolder("Empty");
    expect(await imported(await packVault(original, "Vault"))).to.deep.equal(original.snapshot());
    expect(await imported(await packVault(new MemoryStorage(), "Vault"))).to.deep.equal({});
  });

  it("is not exported in part when a file cannot be read", async () => {
    const storage = Object.assign(new MemoryStorage({ "A.md": "x" }), {
      open: () => Promise.reject(new Error("Locked.")),
    });
    expect(await reasonOf(packVault(storage, "Vault"))).to.match(/“A.md” could not be read. Locked/);
  });

  const litter = { ".DS_Store": "x", "Thumbs.db": "x", "desktop.ini": "x", "._Vault": "x", "__MACOSX/Vault/._a": "x" };
  const backslashed = Object.entries({ "Vault/Beds/": "", ...under("Vault/") }).map(([path, text]) => [
    path.replaceAll("/", "\\"),
    text,
  ]);
  for (const [what, zip] of Object.entries({
    "no top folder": zipOf(VAULT),
    "UTF-8 names without their flag": withFlags(zipOf(under("Vault/")), 0),
    "litter beside and inside the top folder": zipOf({
      ...litter,
      "__MACOSX/": "",
      "Vault/Beds/.DS_Store": "x",
      ...under("Vault/"),
    }),
    "names that start with ./": zipOf({ "./": "", ...under("./") }),
    "./ before the top folder": zipOf(under("./Vault/")),
    "a whole path before the vault": zipOf({ "home/": "", ...under("/home/me/Vault/") }),
    "a top folder that starts with a dot": zipOf(under(".vault/")),
    backslashes: zipOf(Object.fromEntries(backslashed)),
  }))
    it(`imports with ${what}`, async () => expect(await imported(zip)).to.deep.equal(WHOLE));

  it("does not take the settings folder for the vault", async () => {
    for (const top of ["", "Vault/"])
      expect(await imported(zipOf({ [`${top}.obsidian/app.json`]: "{}" }))).to.have.keys(
        ".obsidian/",
        ".obsidian/app.json",
      );
  });

  it("reads names in code page 437", async () =>
    expect(await imported(replaced(zipOf({ "Caf#.md": "x" }), "Caf#", [67, 97, 102, 0x82]))).to.have.keys("Café.md"));

  it("takes a name from the Unicode path field, unless the entry was renamed since", async () => {
    // A stored file's header holds the checksum of its bytes.
    const checksum = (text) => zipOf({ a: text }, { level: 0 }).slice(14, 18);
    const zip = (of) =>
      zipOf({ "__.md": "x" }, { extra: { 0x7075: new Uint8Array([1, ...checksum(of), ...encode("日本.md")]) } });
    expect(await imported(zip("__.md"))).to.have.keys("日本.md");
    expect(await imported(zip("old.md"))).to.have.keys("__.md");
  });

  it("imports Zip64, and names the symbolic links that it leaves out", async () => {
    const writer = new ZipWriter(new BlobWriter(), { zip64: true, useWebWorkers: false });
    await writer.add("A.md", new TextReader("x"));
    await writer.add("Link.md", new TextReader("A.md"), { unixMode: 0o120777 });
    const zip = await writer.close();
    expect(await imported(zip)).to.deep.equal({ "A.md": "x" });
    expect((await readZippedVault(zip)).links).to.deep.equal(["Link.md"]);
  });

  it("is measured before anything is unpacked", async () => {
    // Unpacking either entry would fail, since neither has the size that it claims.
    const zip = withSize(zipOf({ "A.md": "x", "B.md": "x" }), 1.5 * 2 ** 30);
    expect(await reasonOf(readZippedVault(new Blob([zip])))).to.match(/unpacks to 3072 MB.*limit is 2 GB/);
  });

  for (const [what, zip, cause] of [
    ["is no zip", encode("plain text"), /cannot be read as a zip/],
    ["is cut short", zipOf(VAULT).slice(0, -30), /cannot be read as a zip/],
    ["reaches outside the vault", zipOf(under("../")), /not a path inside/],
    ["has a password", withFlags(zipOf({ "A.md": "x" }), 1), /has a password/],
    [
      "has a changed byte",
      replaced(zipOf({ "A.md": "hens" }, { level: 0 }), "hens", encode("pens")),
      /damaged at “A.md”/,
    ],
    ["is larger than it claims", withSize(zipOf({ "A.md": "x".repeat(1e5) }), 10), /damaged at “A.md”/],
    [
      "uses Deflate64",
      patched(zipOf({ "A.md": "x" }), (view, { flags }) => view.setUint16(flags + 2, 9, true)),
      /“A.md” is compressed/,
    ],
    ["has a file and a folder of one name", zipOf({ A: "x", "A/B.md": "x" }), /both a file and a folder/],
  ])
    it(`is refused with the cause when it ${what}`, async () => expect(await reasonOf(imported(zip))).to.match(cause));
});
