/** What every `Storage` must do, as observations to compare. It runs in the page, on an empty storage. */
export async function observeStorage(storage) {
  const bytes = (text) => new TextEncoder().encode(text);
  const read = async (path) =>
    (await storage.open(path)) && new TextDecoder().decode(await (await storage.open(path)).arrayBuffer());
  const fails = (promise) =>
    promise.then(
      () => false,
      () => true,
    );
  const seen = { exists: await storage.exists(), startsEmpty: await storage.list("") };
  seen.needsFolder = await fails(storage.write("a/é 🌱.md", bytes("x")));
  await storage.makeFolder("a");
  await storage.write("a/é 🌱.md", bytes("a long text"));
  await storage.write("a/é 🌱.md", bytes("short"));
  await storage.makeFolder("a");
  await storage.write("empty.md", bytes(""));
  seen.texts = [await read("a/é 🌱.md"), await read("empty.md")];
  seen.listing = (await storage.list("")).sort((one, other) => one.name.localeCompare(other.name));
  seen.missing = [
    await storage.open("no.md"),
    await storage.open("no/no.md"),
    await storage.open("a"),
    await storage.open("why?.md"),
    await storage.list("no"),
    await storage.list("empty.md"),
  ].every((found) => found === undefined);
  seen.keepsFullFolder = await fails(storage.remove("a"));
  for (const path of ["a/é 🌱.md", "a", "empty.md", "no.md", "no/no.md"]) await storage.remove(path);
  seen.endsEmpty = await storage.list("");
  return seen;
}

export const CONTRACT = {
  exists: true,
  startsEmpty: [],
  needsFolder: true,
  texts: ["short", ""],
  listing: [
    { name: "a", kind: "directory" },
    { name: "empty.md", kind: "file" },
  ],
  missing: true,
  keepsFullFolder: true,
  endsEmpty: [],
};
