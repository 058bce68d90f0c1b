import { textOf } from "../base/json";
import { fold, folderOf } from "../base/paths";
import { Refusal } from "../base/refusal";
import type { FormEntry } from "../form/form";
import { holdsNested, propertyInput } from "../form/property-input";
import { prepareToRead } from "../form/readers";
import { typedInput } from "../form/typed-input";
import { type Answer, isBlankAnswer } from "../format/answer";
import type { Input } from "../format/input";
import { NOTE_TEXT, propertyKey } from "../format/input-keys";
import { pendingSlot, type Piece, plainText, slotOf } from "../format/pieces";
import { type BlankField, blankFields, withFieldFilled, withNoteText } from "../format/template-body";
import { type Property, renderedProperties, unaskedProperties, withPropertySet } from "../format/template-properties";
import { isTag, type Tree } from "../format/tree";
import { frontMatterFault } from "../markdown/front-matter";
import { isBoard } from "../markdown/kanban";
import { hasSchemaContext, type SchemaHint, schemaHint } from "../markdown/schema-org";
import { sameJson } from "../markdown/spelling";
import { coerce } from "../schema/coerce";
import { type DeclaredField, hasChoices } from "../schema/declared";
import type { FieldType, Shape } from "../schema/field-type";
import { readTags } from "./code/tags";
import type { Uses } from "./run";

export type Offers = Uses<"form" | "typeOf" | "classes" | "rendering" | "index" | "mode" | "report">;

/** A template with a stand-in for each token and tag, which tells what it asks from what it works out. */
async function outlinePieces(tree: Tree): Promise<Piece[]> {
  const { calls, inputs } = await readTags(tree);
  return tree.map((node) => {
    if (typeof node === "string") return node;
    if (!isTag(node)) return slotOf("…", node.kind === "ask" ? "answer" : "computed");
    if (node.executes) return "";
    const constant = calls.get(node)?.expression?.constant;
    if (constant?.startsWith("---")) return constant;
    if (calls.get(node)?.name === "file.cursor") return { ...slotOf("", "computed"), cursor: 0 };
    return slotOf("…", inputs.has(node) ? "answer" : "computed");
  });
}

function shapeOfHint(hint: SchemaHint | undefined): Shape | undefined {
  return hint && { type: hint === "list" ? "text" : hint, repeated: hint === "list" };
}

function isSameAnswer(one: Answer, other: Answer = ""): boolean {
  return (isBlankAnswer(one) && isBlankAnswer(other)) || sameJson([one].flat(), [other].flat());
}

/** An input with another's widget. It keeps its name and place, and the notes that a base has narrowed it to. */
function retyped({ key, label, offered, source: before }: Input, typed: Input): Input {
  const view = before?.kind === "field" ? before.view : undefined;
  const source = view && typed.source?.kind === "field" ? { ...typed.source, view } : typed.source;
  return { ...typed, key, label, offered, source };
}

interface OfferOptions {
  withText: boolean;
  /** Further properties, which the note gets only if they are filled in. */
  extras?: string[];
}

/** The fields that a template offers besides its questions: its properties, its blank inline fields, and free text. */
export class TemplateForm {
  private readonly properties: { name: string; isComputed: boolean; entry: FormEntry }[] = [];
  private readonly inline: (BlankField & { entry: FormEntry })[] = [];
  private text: FormEntry | undefined;
  /** The template's `@context` is schema.org. */
  private followsSchema = false;
  /** How each field of a property or an inline field is made, and the declaration that it was last made by. */
  private readonly makers = new Map<FormEntry, { name: string; make: () => Input; declared?: DeclaredField }>();

  private constructor(private readonly run: Offers) {}

  /** Adds the fields to the run's form. */
  static async offer(run: Offers, tree: Tree, { withText, extras = [] }: OfferOptions): Promise<TemplateForm> {
    const offered = new TemplateForm(run);
    const pieces = await outlinePieces(tree);
    const own = unaskedProperties(pieces);
    offered.followsSchema = hasSchemaContext(own.flatMap(({ written }) => written));
    const present = extras.length > 0 ? [...renderedProperties(plainText(pieces)).keys()].map(fold) : [];
    const added = extras.filter((name) => !present.includes(fold(name)));
    for (const { isComputed, ...property } of [
      ...own,
      ...added.map((name) => ({ name, value: null, written: [], isComputed: false })),
    ]) {
      if (holdsNested(property.written)) continue;
      const { name } = property;
      const shown = isComputed ? { name, value: null, written: [] } : property;
      offered.properties.push({ name, isComputed, entry: offered.add(name, () => offered.inputOf(shown, isComputed)) });
    }
    for (const blank of blankFields(pieces))
      offered.inline.push({ ...blank, entry: offered.add(blank.name, () => offered.inlineInput(blank.name)) });
    // Text outside its lanes would spoil a board.
    if (withText && !isBoard(plainText(pieces))) {
      const input: Input = { key: NOTE_TEXT, label: "Note text", widget: "textarea", optional: true, offered: "text" };
      offered.text = run.form.offer({ ...input, distinction: "" }, "text");
    }
    await prepareToRead(offered.entries.map(({ input }) => input));
    return offered;
  }

  /** The evaluated template with the answers that belong in its body. */
  async intoBody(evaluated: Piece[], path: string): Promise<Piece[]> {
    const { form } = this.run;
    await this.followClasses();
    for (const { input } of this.entries) {
      if (input.source?.kind === "field") input.source.nearFolder = folderOf(path) || undefined;
    }
    let pieces = evaluated;
    for (const { entry, ...blank } of this.inline.toReversed()) {
      const { key } = entry.input;
      const text = [form.read(entry.input).value].flat().map(textOf).join(", ");
      const filled = text.trim() ? withFieldFilled(pieces, blank, { ...slotOf(text, "answer"), key }) : undefined;
      if (filled) form.countUse(key, 1);
      pieces = filled ?? pieces;
    }
    const { input } = this.text ?? {};
    const text = input ? textOf(form.read(input).value) : "";
    if (!input || !text.trim()) return pieces;
    form.countUse(input.key, 1);
    return withNoteText(pieces, { ...slotOf(text, "answer"), key: input.key });
  }

  /** The rendered note with the properties that the user has changed. */
  async intoProperties(rendered: string): Promise<string> {
    const { form, rendering, mode, report } = this.run;
    const computed = this.properties.some(({ isComputed }) => isComputed) ? renderedProperties(rendered) : undefined;
    let note = rendered;
    for (const { name, isComputed, entry } of this.properties) {
      const actual = isComputed ? computed?.get(name) : undefined;
      if (actual) entry.input = this.showing(entry.input, actual);
      const { input } = entry;
      await prepareToRead([input]);
      if (!form.hasAnswer(input)) continue;
      form.countUse(input.key, 1);
      if (isSameAnswer(form.fieldOf(input).value, input.default)) continue;
      const shape = input.vaultType;
      const value = coerce(form.read(input).value, { name, shape, quoted: false, locale: rendering.locale });
      try {
        note = withPropertySet(note, name, value);
      } catch (error) {
        throw error instanceof Refusal ? new Refusal(error.message, input.key) : error;
      }
    }
    const fault = mode.awaitsCode ? undefined : frontMatterFault(note);
    if (fault)
      report.warnings.add(`The template has a mistake, so the note's properties will not work. ${fault.message}`);
    return note;
  }

  /** The keys of the fields for these properties, of those that have been answered. */
  answeredKeys(names: string[]): string[] {
    return this.properties.flatMap(({ name, entry: { input } }) =>
      names.includes(name) && this.run.form.hasAnswer(input) ? [input.key] : [],
    );
  }

  private add(name: string, make: () => Input): FormEntry {
    const input = make();
    const entry = this.run.form.offer(input, input.offered ?? "blank");
    this.makers.set(entry, { name, make, declared: this.run.classes.ofProperty(name) });
    return entry;
  }

  /** The note's classes are known only with its path. What Metadata Menu computes is taken off the form. */
  private async followClasses(): Promise<void> {
    const { form, classes } = this.run;
    for (const [entry, { name, make, declared }] of this.makers) {
      const present = classes.ofProperty(name);
      if (present?.isComputed) form.entries.delete(entry.input.key);
      else if (present !== declared) entry.input = retyped(entry.input, make());
    }
    await prepareToRead(this.entries.map(({ input }) => input));
  }

  private get entries(): FormEntry[] {
    return [...this.properties, ...this.inline].map(({ entry }) => entry);
  }

  /** Only a field that has an answer makes a save wait until the index knows its type. */
  private typeOf(name: string): FieldType | undefined {
    const { form, typeOf } = this.run;
    const ofPage = form.page?.shapeOf(propertyKey(name));
    const isGiven = ofPage !== undefined || form.isGiven((key) => fold(key).startsWith(fold(propertyKey(name))));
    const hinted = ofPage ?? (this.followsSchema ? shapeOfHint(schemaHint(name)) : undefined);
    return typeOf(name, isGiven) ?? (hinted && { ...hinted, source: "hint" });
  }

  private inputOf({ name, value, written }: Property, isComputed: boolean): Input {
    const known = this.typeOf(name);
    const { input, shown } = propertyInput(name, value, written, known);
    const isBlank = isBlankAnswer(shown);
    // With no type to go by, the answer is what YAML makes of it, as where a token fills the property.
    const isUntyped = !known && !input.multi && (value === null || (isComputed && input.widget === "pick"));
    return {
      ...this.withoutIdlePicker(input, name),
      ...(isUntyped && { vaultType: undefined }),
      key: propertyKey(name),
      distinction: "property",
      default: isBlank ? undefined : shown,
      offered: isBlank && !isComputed ? "blank" : "set",
    };
  }

  /** A computed property's input, once its value is known. While code has yet to give it, the field says so. */
  private showing(input: Input, actual: Property): Input {
    const isPending = this.run.mode.awaitsCode && actual.written.some(({ text }) => text.includes(pendingSlot().text));
    if (isPending || holdsNested(actual.written)) return { ...input, placeholder: "Set by the template" };
    const shown = this.inputOf(actual, true);
    return { ...shown, key: input.key, source: shown.source && (input.source ?? shown.source) };
  }

  private inlineInput(name: string): Input {
    const input: Input = { key: propertyKey(name), label: name, widget: "text", optional: true, offered: "blank" };
    const type = this.typeOf(name);
    const typed = type ? typedInput(input, type, { kind: "field", name }, true) : input;
    return { ...this.withoutIdlePicker(typed, name), distinction: "field" };
  }

  /** Text is better typed than picked where the vault has no values for it, or only long ones. */
  private withoutIdlePicker(input: Input, name: string): Input {
    const used = this.run.index.catalog.typeOf(name);
    const declared = this.typeOf(name)?.declared;
    if (declared && hasChoices(declared)) return input;
    const isIdle = input.source && !input.multi && (!used || used.isUnused === true || used.isWordy);
    return isIdle ? { ...input, widget: "text", source: undefined, custom: undefined } : input;
  }
}
