// Short ways to write Metadata Menu's settings and classes.

export const MENU = ".obsidian/plugins/metadata-menu/data.json";

export const field = (name, type, options = {}, more = {}) => ({ name, type, options, id: name, path: "", ...more });

export const values = (...list) => ({
  sourceType: "ValuesList",
  valuesList: Object.fromEntries(list.map((value, index) => [index + 1, value])),
});

export function classNote(fields, more = {}) {
  const lines = Object.entries({ version: "2.1", fields, ...more }).map(
    ([key, value]) => `${key}: ${JSON.stringify(value)}`,
  );
  return `---\n${lines.join("\n")}\n---\n`;
}

/** The files of a vault whose classes are in `Kinds`. Each is its note's text, or just its fields. */
export function menuFiles(classes = {}, settings = {}) {
  const notes = Object.entries(classes).map(([name, note]) => [
    `Kinds/${name}.md`,
    typeof note === "string" ? note : classNote(note),
  ]);
  return {
    [MENU]: JSON.stringify({ settingsVersion: "5.0", classFilesPath: "Kinds/", ...settings }),
    ...Object.fromEntries(notes),
  };
}

/** What the picker of the field with this label offers. */
export async function offered(vault, label, options) {
  const { source } = (await vault.preview(options)).fields.find((each) => each.label === label);
  return (await vault.suggest(await vault.runs.queries.resolved(source))).map(({ value }) => value);
}
