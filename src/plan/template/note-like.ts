import { textOf } from "../../base/json";
import { tidyPath } from "../../base/paths";
import { quoted } from "../../base/refusal";
import { filterOfScope } from "../../catalog/note-filter";
import { type UsualField, type UsualNote, usualNote } from "../../catalog/usual-note";
import { typedInput } from "../../form/typed-input";
import type { Input } from "../../format/input";
import { NOTE_TEXT } from "../../format/input-keys";
import type { RenderContext } from "../../format/pieces";
import { NOTE_TITLE } from "../../format/tokens/context";
import type { Token, Tree } from "../../format/tree";
import { yamlString } from "../../markdown/yaml-text";
import type { Uses } from "../run";

export const LIKE_KEY = "like";

const TITLE: Token = { ...NOTE_TITLE, raw: "{{TITLE}}", warnings: [] };

/** The form is planned at every keystroke, and the notes that it is modelled on rarely change meanwhile. */
const lastModel = new WeakMap<object, { key: string; usual: UsualNote }>();

function fieldToken(rendering: RenderContext, field: UsualField, scope: string): Token {
  if (field.isTitle) return TITLE;
  const { name, constants, inline } = field;
  const stated = rendering.typeOf(name);
  // The notes in the scope say more than the whole vault does, but less than the user's own settings.
  const type = (stated?.source === "inferred" ? field.type && { ...stated, ...field.type } : stated) ?? field.type;
  const key = /^(value|like)$/i.test(name) ? `property ${name}` : name;
  let input: Input = { key, label: name, widget: "text", optional: true };
  if (type) input = typedInput(input, type, { kind: "field", name, filter: filterOfScope(scope) }, !inline);
  const isCreationDate = input.widget === "date" && /^(created|date|added)/i.test(name);
  if (input.widget === "checkbox") input.default = "false";
  else if (isCreationDate) input.default = input.withTime ? "now" : "today";
  else if (input.multi) input.default = constants;
  else if (input.widget === "pick") input.default = constants[0];
  if (field.example && input.widget !== "date") input.placeholder = `For example ${field.example.slice(0, 40)}`;
  const shape = type && { type: type.type, repeated: type.repeated };
  return { kind: "ask", input, output: { shape }, raw: name, warnings: [] };
}

function treeOf(rendering: RenderContext, usual: UsualNote, scope: string): Tree {
  const lines = (inline: boolean): Tree =>
    usual.fields
      .filter((field) => field.inline === inline)
      .flatMap((field) => [
        inline ? `${field.name}:: ` : `${yamlString(field.name)}: `,
        fieldToken(rendering, field, scope),
        "\n",
      ]);
  const input: Input = { key: NOTE_TEXT, label: "Note text", widget: "textarea", optional: true };
  const [properties, inline] = [lines(false), lines(true)];
  const hasTag = usual.fields.some(({ name }) => /^tags?$/i.test(name));
  return [
    ...(properties.length > 0 ? ["---\n", ...properties, "---\n"] : []),
    ...(usual.opensWithTitle ? ["# ", TITLE, "\n\n"] : []),
    ...(inline.length > 0 ? [...inline, "\n"] : []),
    ...(scope.startsWith("#") && !hasTag ? [`${scope}\n\n`] : []),
    { kind: "ask", input, output: {}, raw: "", warnings: [] },
    usual.headings.map((heading) => `\n\n${heading}`).join("") + "\n",
  ];
}

/** A template made from what the notes of a folder or tag have in common, and the folder where they live. */
export async function templateLike(
  run: Uses<"questions" | "index" | "mode" | "rendering">,
  fixedScope: string,
): Promise<{ tree: Tree; folder: string }> {
  const input: Input = {
    key: LIKE_KEY,
    label: "Like the notes in",
    help: "A folder or a #tag. Its notes decide which fields this form has.",
    widget: "pick",
    source: { kind: "scopes" },
    required: "Pick a folder or a tag whose notes the new one should be like.",
  };
  const scope = (fixedScope || textOf((await run.questions.answer(input, "template")).value)).trim();
  if (!scope) return { tree: [], folder: "" };
  const { catalog } = run.index;
  await run.index.filled();
  const key = `${catalog.version} ${scope}`;
  const known = lastModel.get(catalog);
  const usual = known?.key === key ? known.usual : usualNote(catalog, scope);
  lastModel.set(catalog, { key, usual });
  if (usual.count === 0) {
    run.mode.refuse(`There are no notes in ${quoted(scope)} to learn from.`, LIKE_KEY);
    return { tree: [], folder: "" };
  }
  return { tree: treeOf(run.rendering, usual, scope), folder: tidyPath(usual.folder) };
}
