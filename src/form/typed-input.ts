import type { FieldSource, Input } from "../format/input";
import { type Piece, slotOf } from "../format/pieces";
import { fieldsFilledBy, type FilledField } from "../format/render";
import { type AskToken, isTag, type Node, type Tree } from "../format/tree";
import { hasChoices } from "../schema/declared";
import type { FieldType } from "../schema/field-type";
import { declaredInput } from "./declared-input";

/** What the vault says of its fields. */
export interface KnownFields {
  typeOf(name: string): FieldType | undefined;
  /** Whether a line of text that fills this field is better asked as a picker of its values. */
  suggests(name: string): boolean;
}

/** The widget that a field's type calls for. `source` gives the values in use. */
export function typedInput(input: Input, type: FieldType, source: FieldSource, allowsList: boolean): Input {
  const repeated = type.repeated && allowsList;
  const typed = { ...input, vaultType: { type: type.type, repeated } };
  const picker = { ...typed, widget: "pick", custom: true, multi: repeated || input.multi } as const;
  if (type.options) return { ...picker, source: undefined, options: type.options.map((value) => ({ value })) };
  const declared = type.declared && declaredInput({ ...typed, multi: picker.multi }, type.declared, source);
  if (declared) return declared;
  if (repeated || input.widget === "pick") return { ...picker, source: input.source ?? source };
  if (type.rich) return { ...typed, widget: "textarea", rich: type.rich };
  if (type.type === "number" || type.type === "checkbox") return { ...typed, widget: type.type };
  if (type.type === "date") return { ...typed, widget: "date" };
  if (type.type === "datetime") return { ...typed, widget: "date", withTime: true, dateFormat: "YYYY-MM-DDTHH:mm" };
  return type.type === "nested" ? typed : { ...picker, source };
}

/** The type of the field that is filled, else of the one whose values are offered. A declared type comes first. */
function typeFor(name: string, filled: FilledField | undefined, known: KnownFields): FieldType | undefined {
  const own = filled && known.typeOf(filled.name);
  if (own && (own.declared || own.source === "override" || filled.name === name)) return own;
  const offered = known.typeOf(name);
  return own && offered?.declared ? { ...offered, repeated: own.repeated } : (own ?? offered);
}

/** Gives an input that names no widget of its own the one of the field that it fills. */
export function withVaultType(
  input: Input,
  token: AskToken,
  filled: FilledField | undefined,
  known: KnownFields,
): Input {
  const name = token.field && input.source?.kind === "field" ? input.source.name : filled?.name;
  const type = name === undefined ? undefined : typeFor(name, filled, known);
  const isOpen = input.widget === "text" || token.field || (input.widget === "textarea" && type?.rich);
  if (name === undefined || !type || !isOpen || token.output.shape || input.vaultType || input.fromScript) return input;
  const source = input.source?.kind === "field" ? input.source : ({ kind: "field", name } as const);
  const typed = typedInput(input, type, source, filled?.inFrontMatter ?? false);
  if (typed.widget !== "pick" || token.field || typed.multi || typed.options) return typed;
  if (type.declared && hasChoices(type.declared)) return typed;
  return known.suggests(name) ? typed : input;
}

/** For each token or tag that is the whole value of a property or an inline field, that field. */
export function filledFields(tree: Tree): Map<Node, FilledField> {
  const pieces: Piece[] = tree.map((node) =>
    typeof node === "string" ? node : isTag(node) && node.executes ? "" : slotOf("", "answer"),
  );
  const fields = fieldsFilledBy(pieces);
  return new Map(
    tree.flatMap((node, index) => {
      const piece = pieces[index];
      const field = typeof piece === "object" && fields.get(piece);
      return field ? [[node, field]] : [];
    }),
  );
}
